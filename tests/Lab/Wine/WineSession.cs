using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.Json;
using PathFleet.Core.Observations;
using PathFleet.Core.Paths;
using PathFleet.Core.Programs;
using PathFleet.Remote;

namespace PathFleet.Lab;

/// <summary>The Windows build's session with its own machine, driven from outside Wine through <see cref="StartupHook"/>.</summary>
public sealed class WineSession : IHostSession
{
    private readonly ConcurrentDictionary<Guid, TaskCompletionSource<SessionAnswer>> _waiting = new();
    private readonly Process _process;
    private readonly TextWriter _input;

    public WineSession(WineMachine machine)
    {
        var start = new ProcessStartInfo(WineMachine.Loader, [machine.PathFleetExe]) { RedirectStandardInput = true, RedirectStandardOutput = true };
        foreach (var (name, value) in machine.Variables)
        {
            start.Environment[name] = value;
        }

        start.Environment["DOTNET_STARTUP_HOOKS"] = WineMachine.WindowsPath(typeof(StartupHook).Assembly.Location);
        _process = Process.Start(start)!;
        _input = TextWriter.Synchronized(_process.StandardInput);
        _process.OutputDataReceived += (_, line) => Deliver(line.Data);
        _process.BeginOutputReadLine();
    }

    public async Task<IReadOnlyList<KeyReading>> ReadKeysAsync(IReadOnlyList<KeyQuery> queries, CancellationToken cancellationToken) =>
        (await CallAsync(new SessionCall { Keys = queries }, cancellationToken)).Keys!;

    public async Task<IReadOnlyList<FolderFacts>> ReadFoldersAsync(IReadOnlyList<FolderQuery> queries, CancellationToken cancellationToken) =>
        (await CallAsync(new SessionCall { Folders = queries }, cancellationToken)).Folders!;

    public async Task<IReadOnlyList<ProgramFacts>> ReadProgramsAsync(IReadOnlyList<ProgramQuery> queries, CancellationToken cancellationToken) =>
        (await CallAsync(new SessionCall { Programs = queries }, cancellationToken)).Programs!;

    public async Task<IReadOnlyList<InstalledService>?> ReadInstalledServicesAsync(CancellationToken cancellationToken) =>
        (await CallAsync(new SessionCall { Services = true }, cancellationToken)).Services;

    public Task WriteValueAsync(KeyPath key, string name, StoredValue value, bool createKey, CancellationToken cancellationToken) =>
        CallAsync(new SessionCall { Edit = new(key, name, value, createKey) }, cancellationToken);

    public Task DeleteValueAsync(KeyPath key, string name, CancellationToken cancellationToken) =>
        CallAsync(new SessionCall { Edit = new(key, name, null, CreateKey: false) }, cancellationToken);

    public async Task<DateTimeOffset?> ReadStartTimeAsync(CancellationToken cancellationToken) => (await CallAsync(new SessionCall(), cancellationToken)).StartedAt;

    public async ValueTask DisposeAsync()
    {
        await _input.DisposeAsync();
        await _process.WaitForExitAsync();
        _process.Dispose();
    }

    private async Task<SessionAnswer> CallAsync(SessionCall call, CancellationToken cancellationToken)
    {
        var waiting = _waiting[call.Id] = new(TaskCreationOptions.RunContinuationsAsynchronously);
        await _input.WriteLineAsync(JsonSerializer.Serialize(call with { Cancelled = cancellationToken.IsCancellationRequested }, SessionCall.Json));
        var answer = await waiting.Task.WaitAsync(TimeSpan.FromMinutes(2), CancellationToken.None);
        return answer.Cancelled ? throw new OperationCanceledException() : answer.Error is { } kind ? throw new HostException(kind, answer.Message!) : answer;
    }

    private void Deliver(string? line)
    {
        if (line is null)
        {
            _waiting.Values.ToList().ForEach(waiting => waiting.TrySetException(new IOException("The program under Wine has ended.")));
        }
        else if (JsonSerializer.Deserialize<SessionAnswer>(line, SessionCall.Json) is { } answer && _waiting.TryRemove(answer.Id, out var waiting))
        {
            waiting.SetResult(answer);
        }
    }
}
