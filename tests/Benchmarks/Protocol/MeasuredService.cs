using System.Diagnostics;
using Microsoft.Data.Sqlite;
using PathFleet.Harness;
using PathFleet.Lab;

namespace PathFleet.Benchmarks.Protocol;

/// <summary>The real service in a process of its own, on a new SQLite database, driven through its API.</summary>
internal sealed class MeasuredService(TestInstall install, PathFleetProcess process, ApiClient api) : IAsyncDisposable
{
    private static readonly TimeSpan PollEvery = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan LongestStall = TimeSpan.FromSeconds(30);

    private int _hosts;

    public int ProcessId => process.Process.Id;

    public TimeSpan TimeToListen { get; private init; }

    public static async Task<MeasuredService> StartAsync(params (string Key, string? Value)[] settings) =>
        await StartAsync(await PublishedProgram.GetAsync(), settings);

    /// <param name="program">Null for the copy beside the benchmark.</param>
    public static async Task<MeasuredService> StartAsync(string? program, (string Key, string? Value)[] settings)
    {
        var install = TestInstall.OnSqlite().With(settings);
        var token = await PathFleetProcess.CreateTokenAsync(install, "benchmark", "admin", program);
        var clock = Stopwatch.StartNew();
        string[] serve = ["serve", "--urls", "http://127.0.0.1:0", "--data", install.DataFolder];
        var process = await new PathFleetProcess(serve, install.Settings, program).ListeningAsync();
        var timeToListen = clock.Elapsed;
        var api = new ApiClient(process.Address, token);
        await api.PostAsync("credentials", new { name = "lab", SambaHost.Admin.Username, SambaHost.Admin.Password, scope = (string[])["127.0.0.0/8"] });
        return new MeasuredService(install, process, api) { TimeToListen = timeToListen };
    }

    /// <summary>Adds a new host for each endpoint, named in that order.</summary>
    /// <returns>The tag that they share.</returns>
    public async Task<string> AddHostsAsync(IEnumerable<(string Address, int Port)> endpoints)
    {
        string[] tags = [$"from-{_hosts}"];
        var hosts = endpoints.Select(endpoint => new { name = $"host-{_hosts++:D5}", endpoint.Address, endpoint.Port, credential = "lab", tags }).ToList();
        await api.PostAsync("hosts", new { hosts });
        return tags[0];
    }

    /// <exception cref="InvalidOperationException">The scan stalled, or another number of hosts failed than was expected.</exception>
    public async Task<TimeSpan> ScanAsync(string tag, int failures, CancellationToken cancellationToken)
    {
        var (askedAt, clock) = (DateTimeOffset.UtcNow, Stopwatch.StartNew());
        var scan = await api.PostAsync("scans", new { tags = (string[])[tag] });
        var (done, progressedAt) = (0, TimeSpan.Zero);
        while ((string?)scan["state"] == "running" && clock.Elapsed - progressedAt < LongestStall)
        {
            await Task.Delay(PollEvery, cancellationToken);
            scan = await api.GetAsync($"scans/{scan["id"]}");
            (done, progressedAt) = ((int)scan["done"]!, (int)scan["done"]! > done ? clock.Elapsed : progressedAt);
        }

        if ((string?)scan["state"] == "completed" && (int?)scan["failed"] == failures)
        {
            return (DateTimeOffset)scan["finishedAt"]! - askedAt;
        }

        var errors = (await api.GetAsync($"hosts?status=failed&tag={tag}&limit=1000"))["items"]!.AsArray().CountBy(host => $"{host!["error"]?["message"]}");
        throw new InvalidOperationException($"Expected a completed scan with {failures} failed hosts: {scan}\n{string.Join('\n', errors)}\n{process.Output}{process.Error}");
    }

    /// <summary>The database's pages in use, indexes included.</summary>
    public long StoredBytes()
    {
        using var database = new SqliteConnection($"Data Source={Path.Combine(install.DataFolder, "pathfleet.db")};Mode=ReadOnly;Pooling=False");
        database.Open();
        using var query = new SqliteCommand("SELECT (page_count - freelist_count) * page_size FROM pragma_page_count, pragma_freelist_count, pragma_page_size", database);
        return (long)query.ExecuteScalar()!;
    }

    public async ValueTask DisposeAsync()
    {
        await process.StopAsync();
        await process.DisposeAsync();
        install.Dispose();
    }
}
