using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using PathFleet.Core.Observations;
using PathFleet.Core.Paths;
using PathFleet.Harness;
using PathFleet.Inventory.Visiting;
using PathFleet.Remote;
using PathFleet.Remote.Demo;
using PathFleet.Storage;

namespace PathFleet.Tests.Inventory.Hosts;

public sealed class PlainModeMemoryTests
{
    [Fact]
    public async Task A_host_that_plain_mode_cured_starts_in_it_for_thirty_days()
    {
        var dialledPlain = new List<bool>();
        var clock = new ShiftedClock();
        await using var service = await TestService.StartAsync(
            services => services.AddSingleton<IHostConnector>(new FussyHost()).AddSingleton<TimeProvider>(clock));
        var api = await service.ClientAsync();
        await api.PostAsync("hosts", new { hosts = new[] { new { name = "web01" } } });

        foreach (var day in new[] { 0, 1, 29, 31, 32 })
        {
            clock.Shift = TimeSpan.FromDays(day);
            var host = await service.UseAsync((FleetDbContext db) => db.ActiveHosts.AsNoTracking().SingleAsync());
            var visit = service.Services.GetRequiredService<HostVisits>().BeginRun().Visit(host, new VisitDeadline(Wait.Limit, "none"));
            var wasPlain = await visit.RunAsync(
                (session, _) => Task.FromResult(!session.Connection!.NeedsPlainMode), TestContext.Current.CancellationToken);
            dialledPlain.Add(wasPlain);
        }

        Assert.Equal([false, true, true, false, true], dialledPlain);
    }

    /// <summary>Needs the fall-back whenever it is dialled in the fast mode.</summary>
    private sealed class FussyHost : IHostConnector
    {
        private readonly SimulatedFleet _fleet = new(new SimulatedHost("web01"));

        public async Task<IHostSession> ConnectAsync(HostTarget target, ILogonGate gate, CancellationToken cancellationToken)
        {
            var facts = new ConnectionFacts("SMB", "NTLM", null, null) { NeedsPlainMode = !target.PlainMode };
            return new Described(await _fleet.ConnectAsync(target, gate, cancellationToken), facts);
        }
    }

    private sealed class Described(IHostSession inner, ConnectionFacts facts) : IHostSession
    {
        public ConnectionFacts Connection => facts;

        public Task<IReadOnlyList<KeyReading>> ReadKeysAsync(IReadOnlyList<KeyQuery> queries, CancellationToken cancellationToken) =>
            inner.ReadKeysAsync(queries, cancellationToken);

        public Task<IReadOnlyList<FolderFacts>> ReadFoldersAsync(IReadOnlyList<FolderQuery> queries, CancellationToken cancellationToken) =>
            inner.ReadFoldersAsync(queries, cancellationToken);

        public Task<DateTimeOffset?> ReadStartTimeAsync(CancellationToken cancellationToken) => inner.ReadStartTimeAsync(cancellationToken);

        public Task WriteValueAsync(KeyPath key, string name, StoredValue value, bool createKey, CancellationToken cancellationToken) =>
            throw new NotSupportedException();

        public Task DeleteValueAsync(KeyPath key, string name, CancellationToken cancellationToken) => throw new NotSupportedException();

        public ValueTask DisposeAsync() => inner.DisposeAsync();
    }
}
