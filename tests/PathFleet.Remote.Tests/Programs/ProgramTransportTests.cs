using System.Diagnostics;
using PathFleet.Core.Programs;
using PathFleet.Lab;
using PathFleet.Remote.Tests.Cim;
using PathFleet.Remote.Tests.RemoteRegistry;
using PathFleet.Remote.Tests.RemoteRegistry.Scripted;
using static PathFleet.Remote.Tests.RemoteRegistry.Dial;

namespace PathFleet.Remote.Tests.Programs;

public sealed class ProgramTransportTests(SharedSamba samba) : IClassFixture<SharedSamba>
{
    // Microsoft's build, of several megabytes, whose version the runtime reads from its metadata.
    private static readonly string Sample = typeof(object).Assembly.Location;
    private static readonly string? Version = ProgramFacts.Printable(FileVersionInfo.GetVersionInfo(Sample).ProductVersion);

    [Fact]
    public async Task A_version_is_read_from_a_few_ranges_and_not_again_while_size_and_time_stay()
    {
        var host = await samba.GetAsync();
        await host.Drives.CreateFoldersAsync([@"C:\Jdk"], Cancel);
        var file = host.Drives.LocalPath(@"C:\Jdk\java.exe");
        File.Copy(Sample, file);
        await using var relay = host.StartRelay();
        await using var session = await ConnectAsync(host.Target(via: relay));
        var received = 0;
        relay.Intercept = message =>
        {
            Interlocked.Add(ref received, message.IsRequest ? 0 : message.Bytes.Length);
            return default;
        };

        var first = await ReadAsync(session, new ProgramQuery(@"C:\Jdk\java.exe"));
        Assert.Equal(Version, first.Version);
        Assert.InRange(received, 1, 100_000);

        var (size, time) = (new FileInfo(file).Length, File.GetLastWriteTimeUtc(file));
        await File.WriteAllBytesAsync(file, new byte[size], Cancel);
        File.SetLastWriteTimeUtc(file, time);
        Assert.Equal(Version, (await ReadAsync(session, new ProgramQuery(first.Path) { Known = first })).Version);

        File.SetLastWriteTimeUtc(file, time.AddSeconds(1));
        Assert.Null((await ReadAsync(session, new ProgramQuery(first.Path) { Known = first })).Version);
    }

    [Theory]
    [InlineData(@"C:\Gone\java.exe")]
    [InlineData(@"C:\Windows")]
    [InlineData(@"E:\java.exe")]
    [InlineData(@"\\server\share\java.exe")]
    public async Task Nothing_is_known_or_remembered_of_a_file_that_cannot_be_read(string path)
    {
        await using var session = await ConnectAsync((await samba.GetAsync()).Target());

        Assert.Equal(new ProgramFacts(path), await ReadAsync(session, new ProgramQuery(path)));
    }

    [Fact]
    public async Task Links_such_as_those_of_javapath_are_followed()
    {
        await using var host = new ScriptedHost
        {
            Drive =
            {
                Folders = { ["Jre"] = [], ["javapath_target_1"] = [] },
                Files = { [@"Jre\java.exe"] = await File.ReadAllBytesAsync(Sample, Cancel) },
                Junctions = { ["javapath"] = "javapath_target_1" },
                SymbolicLinks = { [@"javapath_target_1\java.exe"] = @"\??\C:\Jre\java.exe" },
            },
        };
        await using var session = await ConnectAsync(host.Target);

        var facts = await ReadAsync(session, new ProgramQuery(@"C:\javapath\java.exe"));

        Assert.Equal((@"C:\javapath\java.exe", Version), (facts.Path, facts.Version));
    }

    [Fact]
    public async Task Services_are_listed_over_the_registry_transport_as_impacket_lists_them()
    {
        await using var host = await SambaHost.StartAsync(new SambaOptions { ServiceManager = true }, Cancel);
        var judged = await host.ListServicesAsync(Cancel);
        await using var session = await ConnectAsync(host.Target());

        var installed = await session.ReadInstalledServicesAsync(Cancel);
        var running = await session.ReadServicesAsync(Cancel);

        Assert.Equal([false, true], judged.Values.Distinct().Order());
        Assert.Equal(judged, installed!.ToDictionary(service => service.Name, service => service.IsRunning));
        Assert.Equal(judged.Where(service => service.Value).Select(service => service.Key), running!.Select(service => service.Name));
        Assert.True(installed!.Single(service => service.Name == "RemoteRegistry") is { IsAutomatic: true, CommandLine: not null });
    }

    [Fact]
    public async Task A_host_without_a_service_manager_gives_no_list_and_stays_usable()
    {
        await using var session = await ConnectAsync((await samba.GetAsync()).Target());

        Assert.Null(await session.ReadInstalledServicesAsync(Cancel));
        Assert.NotNull(await session.PathAsync());
    }

    [Fact]
    public async Task Over_CIM_a_file_gives_its_version_and_a_stopped_service_with_triggers_is_not_automatic()
    {
        await using var host = WinRmHost.Start();
        host.Windows.Disk.File(@"C:\Jdk's\java.exe").Version = "17.0.9.0";
        host.Windows.Services.AddRange([("W3SVC", host.Windows.StartedAt), ("Broken", null), ("Idle", null)]);
        host.Windows.Registry.Set(KeyPath.Machine(@"SYSTEM\CurrentControlSet\Services\Idle\TriggerInfo"), "Note", "");
        await using var session = await host.OpenAsync();

        var programs = await session.ReadProgramsAsync([new(@"C:\Jdk's\java.exe"), new(@"C:\Gone\java.exe")], Cancel);
        var services = await session.ReadInstalledServicesAsync(Cancel);

        Assert.Equal(["17.0.9.0", null], programs.Select(program => program.Version));
        Assert.Equal([(true, true), (false, true), (false, false)], services!.Select(service => (service.IsRunning, service.IsAutomatic)));
    }

    private static async Task<ProgramFacts> ReadAsync(IHostSession session, ProgramQuery query) => Assert.Single(await session.ReadProgramsAsync([query], Cancel));
}
