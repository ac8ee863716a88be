using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;

namespace PathFleet.Harness;

/// <summary>The pathfleet program in a process of its own, started from an unrelated working directory.</summary>
internal sealed partial class PathFleetProcess : IAsyncDisposable
{
    private readonly Process _process;
    private readonly StringBuilder _output = new();
    private readonly StringBuilder _error = new();

    /// <param name="environment">A key may be a setting, written with colons.</param>
    /// <param name="program">An installed copy to run in place of the one built beside the tests.</param>
    public PathFleetProcess(IEnumerable<string> arguments, IReadOnlyDictionary<string, string?>? environment = null, string? program = null)
    {
        var start = new ProcessStartInfo(program ?? "dotnet", program is null ? arguments.Prepend(Path.Combine(AppContext.BaseDirectory, "pathfleet.dll")) : arguments)
        {
            WorkingDirectory = Path.GetTempPath(),
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (key, value) in environment ?? new Dictionary<string, string?>())
        {
            start.Environment[key.Replace(":", "__", StringComparison.Ordinal)] = value;
        }

        _process = Process.Start(start)!;
        _process.OutputDataReceived += (_, line) => Append(_output, line.Data);
        _process.ErrorDataReceived += (_, line) => Append(_error, line.Data);
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    public Process Process => _process;

    public string Output => Read(_output);

    public string Error => Read(_error);

    public Uri Address => new(Listening().Match(Output).Groups[1].Value);

    /// <summary>Runs a command to its end.</summary>
    public static async Task<CommandResult> RunAsync(
        IEnumerable<string> arguments,
        IReadOnlyDictionary<string, string?>? environment = null,
        byte[]? input = null,
        string? program = null)
    {
        await using var run = new PathFleetProcess(arguments, environment, program);
        await run._process.StandardInput.BaseStream.WriteAsync(input ?? []);
        run._process.StandardInput.Close();
        return new CommandResult(await run.WaitForExitAsync(), run.Output, run.Error);
    }

    /// <summary>Starts <c>serve</c>, or the given command, on a free port and waits until it listens.</summary>
    public static Task<PathFleetProcess> ServeAsync(TestInstall install, params string[] command) =>
        new PathFleetProcess([.. command, "--urls", "http://127.0.0.1:0", "--data", install.DataFolder], install.Settings).ListeningAsync();

    public static async Task<string> CreateTokenAsync(TestInstall install, string user, string role, string? program = null) =>
        (await install.RunAsync(["token", "create", "--user", user, "--role", role], program)).Trim();

    public async Task<PathFleetProcess> ListeningAsync()
    {
        try
        {
            await Wait.UntilAsync(() => Listening().IsMatch(Output) || _process.HasExited);
            return _process.HasExited ? throw new InvalidOperationException($"The service did not start: {Output}{Error}") : this;
        }
        catch
        {
            await DisposeAsync();
            throw;
        }
    }

    /// <summary>SIGKILL.</summary>
    public async Task KillAsync()
    {
        _process.Kill();
        await WaitForExitAsync();
    }

    /// <summary>SIGTERM; gives the exit code.</summary>
    public async Task<int> StopAsync()
    {
        await SignalAsync("TERM");
        return await WaitForExitAsync();
    }

    public async Task SignalAsync(string signal)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -{signal} {_process.Id}"]);
        await kill.WaitForExitAsync();
    }

    public async Task<int> WaitForExitAsync()
    {
        await _process.WaitForExitAsync().WaitAsync(Wait.Limit);
        return _process.ExitCode;
    }

    public async ValueTask DisposeAsync()
    {
        await KillAsync();
        _process.Dispose();
    }

    private static void Append(StringBuilder text, string? line)
    {
        lock (text)
        {
            text.Append(line is null ? "" : line + '\n');
        }
    }

    private static string Read(StringBuilder text)
    {
        lock (text)
        {
            return text.ToString();
        }
    }

    [GeneratedRegex(@"listening on (\S+)")]
    private static partial Regex Listening();
}

internal sealed record CommandResult(int ExitCode, string Output, string Error);
