using PathFleet.Core.HostLists;
using PathFleet.Core.Observations;
using PathFleet.Core.Paths;
using PathFleet.Remote.Demo;
using PathFleet.Remote.Observing;

namespace PathFleet.Remote.Tests.Observing;

public class HostObserverTests
{
    private const string Sid = "S-1-5-21-5-6-7-1201";

    [Fact]
    public async Task Only_the_variables_that_a_path_refers_to_are_kept()
    {
        var host = new SimulatedHost("a").AppendPath(@"%SDK%\bin")
            .SetVariable("SDK", @"%BASE%\sdk", RegistryType.ExpandSz).SetVariable("BASE", @"C:\base").SetVariable("DB_PASSWORD", "secret")
            .AddUser(Sid, "dana", "%MINE%").SetValue(KeyPath.UserEnvironment(Sid), "MINE", @"C:\mine").SetValue(KeyPath.UserEnvironment(Sid), "TOKEN", "secret");

        var observation = (await ObserveAsync(host)).Observation;

        Assert.Equal(["BASE", "SDK"], observation.Variables.Where(variable => variable.Source is VariableSource.MachineSz or VariableSource.MachineExpandSz).Select(variable => variable.Name));
        Assert.Equal("MINE", Assert.Single(Assert.Single(observation.Users!).Variables).Name);
    }

    [Fact]
    public async Task A_key_that_cannot_be_read_is_an_error_and_never_an_empty_path()
    {
        var failure = await Assert.ThrowsAsync<HostException>(() => ObserveAsync(new SimulatedHost("a").AddKey(KeyPath.MachineEnvironment, denied: true)));

        Assert.Equal(HostErrorKind.AccessDenied, failure.Kind);
    }

    [Fact]
    public async Task A_profile_that_cannot_be_read_fails_alone()
    {
        var observed = await ObserveAsync(new SimulatedHost("a").AddUser(Sid, "dana", @"C:\x").AddKey(KeyPath.UserEnvironment(Sid), denied: true));

        Assert.Equal("access was denied", Assert.Single(observed.Observation.Users!).Error);
    }

    [Fact]
    public async Task Profiles_can_be_left_unread() =>
        Assert.Null((await ObserveAsync(new SimulatedHost("a").AddUser(Sid, "dana"), new() { ReadUsers = false })).Observation.Users);

    [Fact]
    public async Task Network_relative_and_malformed_entries_are_never_sent_to_the_host()
    {
        var stock = await ObserveAsync(new SimulatedHost("a"));

        var odd = await ObserveAsync(new SimulatedHost("a").AppendPath(@"\\nas\tools", "//nas/x", @"\\?\UNC\nas\y", @"..\up", @"%UNSET%\bin", @"C:\a|b"));

        Assert.Equal(stock.Observation.Folders.Select(folder => folder.Path), odd.Observation.Folders.Select(folder => folder.Path));
    }

    [Fact]
    public async Task An_earlier_listing_is_used_until_its_folder_changes()
    {
        var host = new SimulatedHost("a").Install(@"C:\Quiet", "q.exe").Install(@"C:\Busy", "b.exe");
        var known = (await ObserveAsync(host)).Observation.Folders.Where(folder => folder.Listing is not null).ToDictionary(folder => folder.Path, folder => folder.Listing! with { });

        var folders = (await ObserveAsync(host.AddFolder(@"C:\Busy", "new.exe"), new() { KnownListings = known })).Observation.Folders.ToDictionary(folder => folder.Path);

        Assert.Same(known[@"C:\Quiet"], folders[@"C:\Quiet"].Listing);
        Assert.Contains("new.exe", folders[@"C:\Busy"].Listing!.Files);
    }

    [Theory]
    [InlineData(2, true)]
    [InlineData(4, false)]
    public async Task A_host_is_a_cluster_node_when_its_cluster_service_is_not_disabled(byte start, bool isNode)
    {
        var host = new SimulatedHost("a").SetValue(KeyPath.Machine(@"SYSTEM\CurrentControlSet\Services\ClusSvc"), "Start", new StoredValue(RegistryType.Dword, [start, 0, 0, 0]));

        var observed = await ObserveAsync(host);

        Assert.Equal((isNode, host.StartedAt), (observed.Observation.IsClusterNode, observed.StartedAt));
    }

    private static async Task<ObservedHost> ObserveAsync(SimulatedHost host, ObserveOptions? options = null)
    {
        var cancellationToken = TestContext.Current.CancellationToken;
        await using var session = await new SimulatedFleet(host).ConnectAsync(new HostTarget(host.Name, host.Name, null, Transport.Registry, null), ILogonGate.Open, cancellationToken);
        return await HostObserver.ObserveAsync(session, options ?? new ObserveOptions(), cancellationToken);
    }
}
