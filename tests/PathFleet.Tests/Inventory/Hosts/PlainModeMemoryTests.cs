using Microsoft.Extensions.DependencyInjection;
using PathFleet.Core.Observations;
using PathFleet.Core.Paths;
using PathFleet.Harness;
using PathFleet.Remote;
using PathFleet.Remote.Demo;

namespace PathFleet.Tests.Inventory.Hosts;

public sealed class PlainModeMemoryTests
{
    [Fact]
    public async Task A_host_that_plain_mode_cured_starts_in_it_for_thirty_days()
    {
        var hosts = new FussyHost();
        var clock = new ShiftedClock();
        await using var service = await TestService.StartAsync(
            services => services.AddSingleton<IHostConnector>(hosts).AddSingleton<TimeProvider>(clock));
        var api = await service.ClientAsync();
        await api.PostAsync("hosts", new { hosts = new[] { new { name = "web01" } } });

        foreach (var day in new[] { 0, 1, 29, 31, 32 })
        {
            clock.Shift = TimeSpan.FromDays(day);
            Assert.Equal(0, (int)(await api.ScanAllAsync())["failed"]!);
        }

        Assert.Equal([false, true, true, false, true], hosts.DialledPlain);
    }

    /// <summary>Needs the fall-back whenever it is dialled in the fast mode.</summary>
    private sealed class FussyHost : IHostConnector
    {
        private readonly SimulatedFleet _fleet = new(new SimulatedHost("web01"));

        public List<bool> DialledPlain { get; } = [];

        public async Task<IHostSession> ConnectAsync(HostTarget target, ILogonGate gate, CancellationToken cancellationToken)
        {
            DialledPlain.Add(target.PlainMode);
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
