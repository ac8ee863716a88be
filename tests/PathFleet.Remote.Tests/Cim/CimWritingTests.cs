using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;
using PathFleet.Lab;
using PathFleet.Remote.Writing;
using static PathFleet.Remote.Tests.RemoteRegistry.Dial;

namespace PathFleet.Remote.Tests.Cim;

public sealed class CimWritingTests
{
    private const string Backup = "PATH_backup_0";
    private static readonly StoredValue Edited = StoredValue.FromText($@"{StockWindows.Path};C:\Tools");

    [Fact]
    public async Task An_expandable_backup_is_verified_and_listed_through_its_binary_twin()
    {
        await using var host = WinRmHost.Start();
        var before = host.Windows.Path!;
        await using var session = await host.OpenAsync();

        Assert.Equal(WriteResult.Written, await WriteAsync(session, before));

        Assert.Equal(Edited, host.Windows.Path);
        Assert.Equal(before, host.Windows.Registry.Get(KeyPath.Backups, Backup));
        Assert.Equal(new StoredValue(RegistryType.Binary, before.Bytes.Span), host.Windows.Registry.Get(KeyPath.Backups.Child("Raw"), Backup));
        Assert.Equal(before, Assert.Single(await new BackupKey(session, EditTarget.MachinePath).ListAsync(Cancel)).Value);
        Assert.Equal(0, host.Windows.ExpandedReads);
    }

    [Fact]
    public async Task An_expandable_backup_with_no_twin_is_listed_without_a_value()
    {
        await using var host = WinRmHost.Start();
        host.Windows.Registry.Set(KeyPath.Backups, Backup, StockWindows.Path, RegistryType.ExpandSz);
        await using var session = await host.OpenAsync();

        Assert.Null(Assert.Single(await new BackupKey(session, EditTarget.MachinePath).ListAsync(Cancel)).Value);
    }

    [Fact]
    public async Task With_no_raw_read_nothing_is_written()
    {
        await using var host = WinRmHost.Start();
        host.Windows.SetPath("C:\\Tools\u0001");
        await using var session = await host.OpenAsync();

        await Assert.ThrowsAsync<HostException>(() => WriteAsync(session, StoredValue.FromText(@"C:\Tools?")));

        Assert.DoesNotContain(host.Service.Operations, IsWrite);
    }

    [Fact]
    public async Task A_write_that_is_denied_in_its_ReturnValue_is_an_error()
    {
        await using var host = WinRmHost.Start();
        host.Windows.Registry.DenyWrites = true;
        await using var session = await host.OpenAsync();

        var error = await Assert.ThrowsAsync<HostException>(() => session.WriteValueAsync(KeyPath.MachineEnvironment, "Path", Edited, createKey: false, Cancel));

        Assert.Equal(HostErrorKind.AccessDenied, error.Kind);
    }

    [Theory]
    [InlineData("43003A00")]
    [InlineData("4300000044000000")]
    [InlineData("01000000")]
    [InlineData("00D80000")]
    public async Task Bytes_that_a_setter_would_store_differently_are_refused_unsent(string hex)
    {
        await using var host = WinRmHost.Start();
        await using var session = await host.OpenAsync();
        var value = new StoredValue(RegistryType.ExpandSz, Convert.FromHexString(hex));

        await Assert.ThrowsAsync<HostException>(() => session.WriteValueAsync(KeyPath.MachineEnvironment, "Path", value, createKey: false, Cancel));

        Assert.NotNull(session.WhyNotStorable(value));
        Assert.Empty(host.Service.Operations);
    }

    [Theory]
    [InlineData(8_191, 500, true)]
    [InlineData(8_191, 150, false)]
    [InlineData(8_192, 150, true)]
    [InlineData(20_000, 500, true)]
    [InlineData(32_766, 500, true)]
    public async Task A_twin_must_fit_the_hosts_envelope_or_PATH_is_left_alone(int length, int kilobytes, bool fits)
    {
        await using var host = WinRmHost.Start();
        host.Service.MaxEnvelopeSize = kilobytes * 1024;
        host.Windows.SetPath($@"{StockWindows.Path};C:\".PadRight(length, 'x'));
        var before = host.Windows.Path;
        await using var session = await host.OpenAsync();

        var error = await Record.ExceptionAsync(() => WriteAsync(session, before));

        Assert.Equal(fits ? Edited : before, host.Windows.Path);
        Assert.True(fits ? error is null : error is HostException refusal && refusal.Remedy.Contains("MaxEnvelopeSizekb"), $"{error}");
        Assert.Equal(fits ? before : null, Assert.Single(await ListOnANewConnectionAsync(host)).Value);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    [InlineData(4000)]
    public async Task A_long_twin_that_is_cut_short_is_no_backup(int lost)
    {
        await using var host = WinRmHost.Start();
        host.Windows.SetPath($@"{StockWindows.Path};C:\".PadRight(20_000, 'x'));
        await using var session = await host.OpenAsync();
        await WriteAsync(session, host.Windows.Path);
        var twins = KeyPath.Backups.Child("Raw");

        host.Windows.Registry.Set(twins, Backup, host.Windows.Registry.Get(twins, Backup)!.Text[..^lost]);

        Assert.Null(Assert.Single(await ListOnANewConnectionAsync(host)).Value);
    }

    [Theory]
    [InlineData(RegistryType.ExpandSz)]
    [InlineData(RegistryType.Sz)]
    public async Task A_connection_cut_after_any_message_leaves_an_edit_that_the_next_one_finishes(RegistryType type)
    {
        var before = StoredValue.FromText(StockWindows.Path, type);
        var (cutAt, wasCut) = (0, true);
        while (wasCut)
        {
            cutAt++;
            await using var host = WinRmHost.Start();
            host.Windows.Registry.Set(KeyPath.MachineEnvironment, "Path", before);
            var sequence = new WriteSequence(new ValueEdit(EditTarget.MachinePath, before, Edited), new OpenGuard());
            await using var first = await host.OpenAsync();
            host.Send = reply => host.Service.Operations.Count == cutAt ? null : reply.ToBytes();

            wasCut = await Record.ExceptionAsync(() => sequence.RunAsync(first, Cancel)) is HostException;
            host.Send = reply => reply.ToBytes();
            await using var second = await host.OpenAsync();
            var result = (sequence.InDoubt ? await sequence.SettleAsync(second, Cancel) : null) ?? await sequence.RunAsync(second, Cancel);

            Assert.Equal((WriteResult.Written, Edited), (result, host.Windows.Path));
            Assert.Equal(KeyValuePair.Create(Backup, before), Assert.Single(host.Windows.Registry.Values(KeyPath.Backups)!));
        }

        Assert.InRange(cutAt, 10, 60);
    }

    private static async Task<IReadOnlyList<HostBackup>> ListOnANewConnectionAsync(WinRmHost host)
    {
        await using var session = await host.OpenAsync();
        return await new BackupKey(session, EditTarget.MachinePath).ListAsync(Cancel);
    }

    private static bool IsWrite(string operation) => operation is "CreateKey" or "DeleteValue" or ['S', 'e', 't', ..];

    private static Task<WriteResult> WriteAsync(IHostSession session, StoredValue? before) =>
        new WriteSequence(new ValueEdit(EditTarget.MachinePath, before, Edited), new OpenGuard()).RunAsync(session, Cancel);
}
