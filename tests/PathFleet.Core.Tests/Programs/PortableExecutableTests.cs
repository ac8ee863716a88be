using System.Buffers.Binary;
using System.Diagnostics;
using System.Reflection.PortableExecutable;
using System.Text;
using CsCheck;
using PathFleet.Core.Programs;

namespace PathFleet.Core.Tests.Programs;

public sealed class PortableExecutableTests
{
    // Any assembly is a PE file with a version resource and one import.
    private static readonly string SamplePath = typeof(Gen).Assembly.Location;
    private static readonly byte[] Sample = File.ReadAllBytes(SamplePath);
    private static readonly PEHeaders Headers = new(new MemoryStream(Sample));
    private static readonly int Resources = OffsetOf(Headers.PEHeader!.ResourceTableDirectory);
    private static readonly int Imports = OffsetOf(Headers.PEHeader!.ImportTableDirectory);

    [Fact]
    public void A_program_gives_its_product_version_and_imports_from_a_few_ranges()
    {
        var (facts, reads) = Read(Sample);

        Assert.Equal(FileVersionInfo.GetVersionInfo(SamplePath).ProductVersion, facts.Version);
        Assert.Equal(["mscoree.dll"], facts.Imports);
        Assert.InRange(reads, 1, 4);
        Assert.True(Sample.Length > 8 * PortableExecutable.PageSize);
    }

    [Fact]
    public void A_program_for_any_cpu_is_not_called_32_bit_unless_it_asks_to_be()
    {
        var bound = Sample.ToArray();
        bound[Headers.CorHeaderStartOffset + 16] |= (byte)CorFlags.Requires32Bit;

        Assert.Null(Read(Sample).Facts.Bits);
        Assert.Equal(32, Read(bound).Facts.Bits);
    }

    [Theory]
    [InlineData("")]
    [InlineData("MZ")]
    [InlineData("@echo off\r\nrem A script has no version, however long it is, and whatever its folder is called.\r\n")]
    public void A_file_that_is_no_program_is_unknown(string content) =>
        Assert.Equal(new ProgramFacts("file"), Read(Encoding.ASCII.GetBytes(content)).Facts);

    [Fact]
    public void Damaged_imports_are_unknown_and_not_none_and_leave_the_version()
    {
        var damaged = Sample.ToArray();
        BinaryPrimitives.WriteUInt32LittleEndian(damaged.AsSpan(Imports + 12), 0x7FFFFFFF);

        var facts = Read(damaged).Facts;

        Assert.Null(facts.Imports);
        Assert.NotNull(facts.Version);
    }

    [Fact]
    public async Task An_endless_file_is_read_only_up_to_the_limit()
    {
        var file = Sample.ToArray();
        var section = Headers.PEHeaderStartOffset + Headers.CoffHeader.SizeOfOptionalHeader;
        BinaryPrimitives.WriteUInt32LittleEndian(file.AsSpan(section + 16), uint.MaxValue);
        for (var row = 0; row < 2 * PortableExecutable.MostPages; row++)
        {
            var farApart = 0x1000000 + (row * PortableExecutable.PageSize);
            BinaryPrimitives.WriteInt32LittleEndian(file.AsSpan(Imports + (row * 20) + 12), farApart);
        }

        var reads = 0;
        var names = Enumerable.Range(0, PortableExecutable.PageSize).Select(place => (byte)(place % 8 == 7 ? 0 : 'a')).ToArray();
        var facts = await PortableExecutable.ReadAsync("file", ReadAsync, imports: true);

        Assert.Null(facts.Imports);
        Assert.Equal(PortableExecutable.MostPages, reads);

        Task<ReadOnlyMemory<byte>> ReadAsync(long offset, int length)
        {
            reads++;
            return Task.FromResult(offset < file.Length ? Range(file, offset, length) : names);
        }
    }

    [Fact]
    public async Task A_failed_read_is_an_error_and_not_a_file_without_a_version() =>
        await Assert.ThrowsAsync<IOException>(() => PortableExecutable.ReadAsync("file", (_, _) => throw new IOException(), imports: false));

    [Fact]
    public void No_damage_makes_it_throw_or_pass_a_limit()
    {
        var place = Gen.OneOf(Gen.Int[0, 600], Gen.Int[Resources, Resources + 900], Gen.Int[Imports, Imports + 80]);
        var value = Gen.OneOf(Gen.Byte, Gen.Int[0, 3].Select(pick => (byte)(0xFF807F00 >> (8 * pick))));
        var file = new byte[Sample.Length];
        Gen.Select(place, value, Gen.Int[1, 4]).Array[1, 12].Holds(3000, edits =>
        {
            Sample.CopyTo(file, 0);
            foreach (var (at, with, count) in edits)
            {
                file.AsSpan(at, count).Fill(with);
            }

            var (facts, reads) = Read(file);

            Assert.InRange(reads, 1, PortableExecutable.MostPages);
            Assert.InRange(facts.Version?.Length ?? 1, 1, PortableExecutable.LongestVersion);
            Assert.DoesNotContain(facts.Version ?? "", char.IsControl);
        });
    }

    [Fact]
    public void A_file_cut_anywhere_gives_the_whole_answer_or_none()
    {
        var whole = Read(Sample).Facts;
        Gen.OneOf(Gen.Int[0, 600], Gen.Int[Imports, Imports + 100], Gen.Int[Resources, Sample.Length]).Holds(2000, length =>
        {
            var facts = Read(Sample.AsMemory(0, length)).Facts;

            Assert.Equal(whole.Version, facts.Version ?? whole.Version);
            Assert.Equal(whole.Imports, facts.Imports ?? whole.Imports);
        });
    }

    [Theory]
    [InlineData("17.0.9", "8.0.391", true)]
    [InlineData("8.0.391", "17.0.9", false)]
    [InlineData("11.0.2", "1.8.0_202", true)]
    [InlineData("3.10.1", "3.9.18", true)]
    [InlineData("v20.1", "20.1.0.0", false)]
    [InlineData("3, 1, 0, 4", "3, 1, 0, 3", true)]
    [InlineData("8.0.11 @Commit: 9cb3", "8.0.11 @Commit: 1aa2", false)]
    [InlineData("17.0.9", null, false)]
    [InlineData("17.0.9", "nightly", false)]
    public void A_downgrade_is_judged_by_the_leading_numbers(string before, string? after, bool expected) =>
        Assert.Equal(expected, VersionOrder.IsDowngrade(before, after));

    private static int OffsetOf(DirectoryEntry table) => Headers.TryGetDirectoryOffset(table, out var offset) ? offset : throw new InvalidDataException();

    private static ReadOnlyMemory<byte> Range(ReadOnlyMemory<byte> file, long offset, int length) =>
        offset >= file.Length ? default : file.Slice((int)offset, (int)Math.Min(length, file.Length - offset));

    private static (ProgramFacts Facts, int Reads) Read(ReadOnlyMemory<byte> file)
    {
        var reads = 0;
        var reading = PortableExecutable.ReadAsync(
            "file",
            (offset, length) =>
            {
                reads++;
                return Task.FromResult(Range(file, offset, length));
            },
            imports: true);

        // Nothing waits, so it has finished.
        return (reading.GetAwaiter().GetResult(), reads);
    }
}
