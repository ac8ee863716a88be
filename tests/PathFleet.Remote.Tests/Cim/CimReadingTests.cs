using PathFleet.Core.Observations;
using PathFleet.Core.Paths;
using PathFleet.Lab;
using PathFleet.Remote.Observing;
using PathFleet.Remote.Tests.RemoteRegistry;
using static PathFleet.Remote.Tests.RemoteRegistry.Dial;

namespace PathFleet.Remote.Tests.Cim;

public sealed class CimReadingTests
{
    [Fact]
    public async Task An_audit_sees_the_stored_text_of_machine_and_users_and_no_expanded_text()
    {
        await using var host = WinRmHost.Start();
        host.Windows.AddUser("S-1-5-21-1-2-3-1001", @"LAB\o'neil", @"%USERPROFILE%\bin");
        await using var session = await host.OpenAsync();

        var (observation, startedAt) = await HostObserver.ObserveAsync(session, new ObserveOptions(), Cancel);

        Assert.Equal(StoredValue.FromText(StockWindows.Path), observation.Path);
        Assert.Equal(@"%USERPROFILE%\bin", Assert.Single(observation.Users!).Path!.Text);
        Assert.Equal(host.Windows.StartedAt, startedAt);
        Assert.Equal(0, host.Windows.ExpandedReads);
    }

    [Theory]
    [InlineData(@"C:\Tools;\\?\C:\Long", true)]
    [InlineData("C:\\Tools\r\n;C:\\Other", true)]
    [InlineData(" C:\\a&b<c>'d\" ", true)]
    [InlineData("", true)]
    [InlineData("C:\\Tools\u0001", false)]
    public async Task Text_is_given_only_when_it_is_certain_to_be_what_is_stored(string text, bool exact)
    {
        await using var host = WinRmHost.Start();
        host.Windows.SetPath(text);
        await using var session = await host.OpenAsync();

        Assert.Equal(exact ? StoredValue.FromText(text) : null, await session.PathAsync());
    }

    [Fact]
    public async Task A_value_that_the_host_cuts_short_fails_the_audit()
    {
        await using var host = WinRmHost.Start();
        host.Windows.SetPath(StockWindows.Path + string.Concat(Enumerable.Range(0, 1000).Select(number => $@";C:\Tool{number}")));
        host.Windows.LongestVariable = 8191;
        await using var session = await host.OpenAsync();

        var error = await Assert.ThrowsAsync<HostException>(() => HostObserver.ObserveAsync(session, new ObserveOptions(), Cancel));

        Assert.Contains("registry transport", error.Remedy);
    }

    [Fact]
    public async Task A_failure_in_a_ReturnValue_is_not_an_empty_key()
    {
        await using var host = WinRmHost.Start();
        host.Windows.Registry.Denied.Add(KeyPath.MachineEnvironment);
        await using var session = await host.OpenAsync();

        Assert.Equal(HostErrorKind.AccessDenied, (await Assert.ThrowsAsync<HostException>(session.PathAsync)).Kind);
    }

    [Fact]
    public async Task What_lies_in_a_closed_folder_is_unknown_though_WMI_shows_it_as_absent()
    {
        await using var host = WinRmHost.Start();
        host.Windows.Disk.File(@"C:\Closed\bin\tool.exe").Parent!.Parent!.IsClosed = true;
        await using var session = await host.OpenAsync();

        var closed = await session.FolderAsync(new FolderQuery(@"C:\Closed") { Listing = true, Security = true });
        var inside = await session.FolderAsync(new FolderQuery(@"C:\Closed\bin"));

        Assert.Equal(new FolderFacts(@"C:\Closed", FolderState.Exists), closed);
        Assert.Equal(FolderState.Unknown, inside.State);
    }

    [Fact]
    public async Task A_name_that_reads_as_WQL_stays_a_name()
    {
        await using var host = WinRmHost.Start();
        await using var session = await host.OpenAsync();

        Assert.Equal(FolderState.Missing, (await session.FolderAsync(new FolderQuery(@"C:\x' AND Drive = 'c"))).State);
        Assert.Equal(FolderState.Missing, (await session.FolderAsync(new FolderQuery(@"C:\Win%"))).State);
        Assert.Equal(FolderState.Unknown, (await session.FolderAsync(new FolderQuery(@"C:\Win*"))).State);
    }

    [Fact]
    public async Task A_long_listing_is_pulled_to_its_end()
    {
        await using var host = WinRmHost.Start();
        host.Service.MaxBatchItems = 200;
        var names = Enumerable.Range(0, 450).Select(number => $"tool{number}.exe").ToList();
        names.ForEach(name => host.Windows.Disk.File($@"C:\Tools\{name}"));
        await using var session = await host.OpenAsync();

        Assert.Equal(names, (await session.FolderAsync(new FolderQuery(@"C:\Tools") { Listing = true })).Listing!.Files);
        Assert.Equal(2, host.Service.Operations.Count(operation => operation == "Pull"));
    }

    [Fact]
    public async Task Running_services_come_with_their_start_times_and_a_refusal_is_not_an_empty_list()
    {
        await using var host = WinRmHost.Start();
        var at = host.Windows.StartedAt;
        host.Windows.Services.AddRange([("W3SVC", at.AddMinutes(1)), ("Spooler", null), ("Jenkins", at.AddDays(3))]);
        await using var session = await host.OpenAsync();

        Assert.Equal([new("W3SVC", at.AddMinutes(1)), new("Jenkins", at.AddDays(3))], (await session.ReadServicesAsync(Cancel))!);
        host.Service.DenyAll = true;
        Assert.Null(await session.ReadServicesAsync(Cancel));
    }
}
