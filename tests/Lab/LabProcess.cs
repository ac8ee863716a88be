using System.Diagnostics;
using System.Text;

namespace PathFleet.Lab;

/// <summary>A program that the lab started, with what it printed. Disposing ends it and its children.</summary>
public sealed class LabProcess : IAsyncDisposable
{
    private static readonly TimeSpan StartLimit = TimeSpan.FromMinutes(2);

    private readonly Process _process;
    private readonly StringBuilder _output = new();

    /// <remarks>Standard input stays open as a pipe: Samba's daemons exit when it closes, so none outlives a killed test run.</remarks>
    public LabProcess(string program, params IEnumerable<string> arguments)
    {
        _process = Process.Start(new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        _process.OutputDataReceived += Record;
        _process.ErrorDataReceived += Record;
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    public int Id => _process.Id;

    public string Output
    {
        get
        {
            lock (_output)
            {
                return _output.ToString();
            }
        }
    }

    /// <summary>Runs a program to its end and returns what it printed; throws if it fails.</summary>
    public static async Task<string> RunAsync(string program, IEnumerable<string> arguments, CancellationToken cancellationToken, string input = "")
    {
        await using var run = new LabProcess(program, arguments);
        await run._process.StandardInput.WriteAsync(input);
        run._process.StandardInput.Close();
        await run._process.WaitForExitAsync(cancellationToken);
        return run._process.ExitCode == 0
            ? run.Output
            : throw new InvalidOperationException($"{program} exited with {run._process.ExitCode}: {run.Output}");
    }

    /// <summary>Waits for a server to become ready; throws with its output if it exits or never does.</summary>
    public async Task WaitUntilAsync(Func<bool> ready, CancellationToken cancellationToken)
    {
        var started = Stopwatch.GetTimestamp();
        while (!ready())
        {
            if (_process.HasExited || Stopwatch.GetElapsedTime(started) > StartLimit)
            {
                throw new InvalidOperationException($"{_process.StartInfo.FileName} did not start: {Output}");
            }

            await Task.Delay(25, cancellationToken);
        }
    }

    public async ValueTask DisposeAsync()
    {
        if (!_process.HasExited)
        {
            _process.Kill(entireProcessTree: true);
            while (!_process.HasExited)
            {
                await Task.Delay(5);
            }
        }

        _process.Dispose();
    }

    private void Record(object sender, DataReceivedEventArgs line)
    {
        // The end of one stream, which can arrive between two lines of the other.
        if (line.Data is null)
        {
            return;
        }

        lock (_output)
        {
            _output.AppendLine(line.Data);
        }
    }
}
