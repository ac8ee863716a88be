using PathFleet.Core.Observations;
using PathFleet.Lab;
using PathFleet.Remote.Observing;
using static PathFleet.Remote.Tests.RemoteRegistry.Dial;

namespace PathFleet.Remote.Tests.RemoteRegistry;

public sealed class RoundTripTests(SharedSamba samba) : IClassFixture<SharedSamba>
{
    [Theory]
    [InlineData(30, false, 19)]
    [InlineData(100, false, 22)]
    [InlineData(100, true, 30)]
    public async Task A_first_full_audit_takes_few_round_trips_however_long_the_PATH(int entries, bool livedIn, int most)
    {
        var host = await samba.GetAsync();
        var sample = livedIn ? SampleHost.LivedIn(entries) : new SampleHost(entries);
        await sample.SeedAsync(host, Cancel);

        // A busy machine can make the relay count too many, never too few, and a longer delay mends that.
        var trips = int.MaxValue;
        for (var delay = 100; trips > most && delay <= 3200; delay *= 2)
        {
            await using var relay = host.StartRelay();
            relay.Delay = TimeSpan.FromMilliseconds(delay);
            await using var session = await ConnectAsync(host.Target(via: relay));

            var folders = (await HostObserver.ObserveAsync(session, new ObserveOptions(), Cancel)).Observation.Folders;

            Assert.Equal(sample.Files, folders.Sum(folder => folder.Listing?.Files.Count));
            Assert.All(folders.Where(folder => folder.Listing is not null), folder => Assert.NotNull(folder.SecurityDescriptor));
            Assert.Equal(livedIn, folders.Any(folder => folder is { State: FolderState.Exists, Path: @"C:\Users\sample\AppData\Local\Microsoft\WindowsApps" }));
            trips = relay.RoundTrips;
        }

        Assert.InRange(trips, 1, most);
    }
}
