using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;
using PathFleet.Lab;
using PathFleet.Remote;
using PathFleet.Remote.Observing;
using PathFleet.Remote.Writing;

namespace PathFleet.Tests.Transports;

/// <summary>What every implementation of the host interface must do, since audits and changes are written once above it.</summary>
[Trait("Runs", "once")]
public abstract partial class HostContract(ContractMachine machine)
{
    private static readonly KeyPath Variables = KeyPath.MachineEnvironment;

    private readonly KeyPath _key = KeyPath.Machine($@"SOFTWARE\Contract\{Guid.NewGuid():N}");

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(RegistryType.ExpandSz, @"%SystemRoot%\system32; C:\Süd\日本語\😀 ;""C:\a;b"";C:\<&'>;", 1)]
    [InlineData(RegistryType.Sz, @"%SystemRoot%\system32", 1)]
    [InlineData(RegistryType.ExpandSz, "", 1)]
    [InlineData(RegistryType.ExpandSz, @"%windir%\a;", 2_700)]
    public async Task A_variable_is_read_as_it_is_stored_by_a_name_in_any_case(RegistryType type, string text, int times)
    {
        var session = await machine.SessionAsync();
        var value = StoredValue.FromText(string.Concat(Enumerable.Repeat(text, times)), type);
        await machine.SetAsync(Variables, "Contract", value);

        var read = await ReadAsync(session, Variables, "CONTRACT");

        Assert.Equal((type, value), (read!.Type, read.Raw));
    }

    [Fact]
    public async Task A_batch_is_answered_in_order_and_tells_an_absent_key_from_an_absent_value()
    {
        var session = await machine.SessionAsync();
        await machine.SetAsync(_key, "One", StoredValue.FromText("1", RegistryType.Sz));
        await machine.SetAsync(_key.Child("Below"), "Two", StoredValue.FromText("2", RegistryType.Sz));

        var readings = await session.ReadKeysAsync(
            [new(_key.Child("Nope")) { AllValues = true }, new(_key) { ValueNames = ["Nope"] }, new(_key) { AllValues = true, SubKeyNames = true }], Cancel);

        Assert.Equal([KeyState.Missing, KeyState.Found, KeyState.Found], readings.Select(reading => reading.State));
        Assert.Empty(readings[1].Values);
        Assert.Equal("One", Assert.Single(readings[2].Values).Name);
        Assert.Equal(["Below"], readings[2].SubKeyNames);
    }

    [Theory]
    [InlineData(RegistryType.Sz, "41000000", true)]
    [InlineData(RegistryType.ExpandSz, "2500770069006E0064006900720025000000", true)]
    [InlineData(RegistryType.Binary, "00FF0D0A00", true)]
    [InlineData(RegistryType.Dword, "FEFFFFFF", true)]
    [InlineData(RegistryType.ExpandSz, "4100", false)]
    [InlineData(RegistryType.ExpandSz, "4100000042000000", false)]
    [InlineData(RegistryType.ExpandSz, "00D80000", false)]
    public async Task A_write_stores_its_exact_bytes_or_is_refused_beforehand(RegistryType type, string hex, bool everywhere)
    {
        var session = await machine.SessionAsync();
        var (key, value) = (_key.Child(@"New\Deeper"), new StoredValue(type, Convert.FromHexString(hex)));
        if (!everywhere && session.WhyNotStorable(value) is not null)
        {
            await Assert.ThrowsAsync<HostException>(() => session.WriteValueAsync(key, "Value", value, createKey: true, Cancel));
            Assert.Null(await ReadAsync(session, key, "Value"));
            return;
        }

        await session.WriteValueAsync(key, "Value", value, createKey: true, Cancel);

        // A transport may decline to give an expandable value, but never gives another.
        var read = (await ReadAsync(session, key, "Value"))!;
        Assert.Equal(value, await machine.GetAsync(key, "Value"));
        Assert.Equal((type, value), (read.Type, read.Raw ?? (type == RegistryType.ExpandSz ? value : null)));
    }

    [Fact]
    public async Task A_write_creates_no_key_unless_asked_and_nothing_once_cancelled()
    {
        var session = await machine.SessionAsync();
        var value = StoredValue.FromText("1");

        await Assert.ThrowsAsync<HostException>(() => session.WriteValueAsync(_key, "Value", value, createKey: false, Cancel));
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => session.WriteValueAsync(_key, "Value", value, createKey: true, new CancellationToken(canceled: true)));

        Assert.Equal(KeyState.Missing, (await session.ReadKeysAsync([new(_key)], Cancel))[0].State);
    }

    [Fact]
    public async Task Deleting_removes_one_value_and_minds_no_absence()
    {
        var session = await machine.SessionAsync();
        await session.DeleteValueAsync(_key, "Gone", Cancel);
        await machine.SetAsync(_key, "Gone", StoredValue.FromText("1"));
        await machine.SetAsync(_key, "Kept", StoredValue.FromText("2"));

        await session.DeleteValueAsync(_key, "GONE", Cancel);
        await session.DeleteValueAsync(_key, "Gone", Cancel);

        Assert.Null(await machine.GetAsync(_key, "Gone"));
        Assert.NotNull(await machine.GetAsync(_key, "Kept"));
    }

    [Fact]
    public async Task Overlapping_calls_each_get_their_own_answer()
    {
        var session = await machine.SessionAsync();
        await machine.SetAsync(_key, "First", StoredValue.FromText("1"));
        var names = Enumerable.Range(0, 16).Select(number => $"Value{number}").ToList();

        var texts = await Task.WhenAll(names.Select(async name =>
        {
            await session.WriteValueAsync(_key, name, StoredValue.FromText(name, RegistryType.Sz), createKey: false, Cancel);
            return (await ReadAsync(session, _key, name))!.Raw!.Text;
        }));

        Assert.Equal(names, texts);
    }

    [Fact]
    public async Task A_PATH_is_observed_edited_behind_a_backup_and_put_back_to_the_byte()
    {
        var session = await machine.SessionAsync();
        var (before, after) = (StoredValue.FromText($@"{StockWindows.Path};C:\Göne"), StoredValue.FromText(StockWindows.Path));
        await machine.SetAsync(Variables, "Path", before);
        var edit = new ValueEdit(EditTarget.MachinePath, before, after);
        var apply = new WriteSequence(edit, new OpenGuard());

        Assert.Equal(before, (await HostObserver.ObserveAsync(session, new ObserveOptions(), Cancel)).Observation.Path);
        Assert.Equal(WriteResult.Written, await apply.RunAsync(session, Cancel));
        Assert.Equal((after, before), (await machine.GetAsync(Variables, "Path"), await machine.GetAsync(KeyPath.Backups, apply.Backup!)));
        Assert.Equal(WriteResult.Written, await new WriteSequence(edit.Reversed(), new OpenGuard()).RunAsync(session, Cancel));
        Assert.Equal(before, await machine.GetAsync(Variables, "Path"));
    }

    private static async Task<ValueReading?> ReadAsync(IHostSession session, KeyPath key, string name) =>
        Assert.Single(await session.ReadKeysAsync([new KeyQuery(key) { ValueNames = [name] }], Cancel)).EnsureRead().Find(name);
}
