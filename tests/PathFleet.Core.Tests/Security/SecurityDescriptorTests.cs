using CsCheck;
using PathFleet.Core.Security;

namespace PathFleet.Core.Tests.Security;

public class SecurityDescriptorTests
{
    // O:BA D:(D;;0x2;;;WD)(A;OICI;0x1301bf;;;BU), with the owner after the list, laid out by MS-DTYP 2.4.6.
    private static readonly byte[] Sample = Convert.FromHexString(
        "01000480" + "48000000" + "00000000" + "00000000" + "14000000"
        + "0200340002000000"
        + "0100140002000000" + "010100000000000100000000"
        + "00031800BF011300" + "01020000000000052000000021020000"
        + "01020000000000052000000020020000");

    [Fact]
    public void Owner_and_entries_are_read_in_stored_order()
    {
        var descriptor = SecurityDescriptor.Parse(Sample)!;

        Assert.Equal("S-1-5-32-544", descriptor.Owner);
        Assert.Equal([new Ace(1, 0, 0x2, "S-1-1-0"), new Ace(0, 3, 0x1301BF, "S-1-5-32-545")], descriptor.Dacl!);
    }

    [Fact]
    public void A_descriptor_cut_anywhere_is_not_read_as_a_shorter_list() =>
        Assert.All(Enumerable.Range(0, Sample.Length), length => Assert.Null(SecurityDescriptor.Parse(Sample.AsSpan(0, length))));

    [Fact]
    public void Damaged_bytes_never_throw_and_what_is_read_survives_a_round_trip()
    {
        var read = 0;
        Gen.Select(Gen.Int[0, Sample.Length - 1], Gen.OneOf(Gen.Byte, Gen.Byte[0, 16])).Array[1, 5].Holds(30_000, edits =>
        {
            var bytes = Sample.ToArray();
            Array.ForEach(edits, edit => bytes[edit.Item1] = edit.Item2);
            if (SecurityDescriptor.Parse(bytes) is { } descriptor)
            {
                read++;
                var again = SecurityDescriptor.Parse(descriptor.ToBytes())!;
                Assert.Equal(descriptor.Dacl, again.Dacl);
                Assert.Equal(Writers(again.ToBytes()), Writers(bytes));
            }
        });

        Assert.InRange(read, 3000, 27_000);
    }

    private static List<Grant>? Writers(byte[] descriptor) =>
        FileAcl.Read(descriptor) is { } acl ? [.. FolderAccess.Holders(FileAcl.Parse(acl.Sddl), Rights.AddFile, HostAccounts.Unknown)] : null;
}
