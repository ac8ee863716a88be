using System.Text.Json;
using PathFleet.Lab;
using PathFleet.Remote;

/// <summary>
/// Runs inside pathfleet.exe in place of its Main, and answers a <see cref="WineSession"/> or runs PowerShell. The runtime finds it
/// by this name, in no namespace. So the code that is tested is the published code, and nothing else has to be built for Windows.
/// </summary>
internal static class StartupHook
{
    public static void Initialize()
    {
        if (Environment.GetEnvironmentVariable(PowerShellHost.HomeVariable) is { } home)
        {
            PowerShellHost.Run(home);
        }
        else
        {
            AnswerSession();
        }

        Environment.Exit(0);
    }

    private static void AnswerSession()
    {
        var connector = new HostConnector(new ConnectionOptions { ReplyTimeout = TimeSpan.FromMinutes(1) }, TimeProvider.System);
        var session = connector.ConnectAsync(HostTarget.LocalMachine, ILogonGate.Open, CancellationToken.None).Result;
        while (Console.ReadLine() is { } line)
        {
            ThreadPool.QueueUserWorkItem(async _ =>
            {
                var answer = await AnswerAsync(session, JsonSerializer.Deserialize<SessionCall>(line, SessionCall.Json)!);
                Console.WriteLine(JsonSerializer.Serialize(answer, SessionCall.Json));
            });
        }
    }

    private static async Task<SessionAnswer> AnswerAsync(IHostSession session, SessionCall call)
    {
        var token = new CancellationToken(call.Cancelled);
        try
        {
            if (call.Edit is var (key, name, value, createKey))
            {
                await (value is null ? session.DeleteValueAsync(key, name, token) : session.WriteValueAsync(key, name, value, createKey, token));
                return new(call.Id);
            }

            return call switch
            {
                { Keys: { } keys } => new(call.Id, Keys: await session.ReadKeysAsync(keys, token)),
                { Folders: { } folders } => new(call.Id, Folders: await session.ReadFoldersAsync(folders, token)),
                { Programs: { } programs } => new(call.Id, Programs: await session.ReadProgramsAsync(programs, token)),
                { Services: true } => new(call.Id, Services: await session.ReadInstalledServicesAsync(token)),
                _ => new(call.Id, StartedAt: await session.ReadStartTimeAsync(token)),
            };
        }
        catch (HostException error)
        {
            return new(call.Id, Error: error.Kind, Message: error.Message);
        }
        catch (OperationCanceledException)
        {
            return new(call.Id, Cancelled: true);
        }
    }
}
