using PathFleet.Core.Programs;

namespace PathFleet.Audit.Content;

/// <summary>The stored form of an observation's programs, without their stamps.</summary>
internal static class ProgramFormat
{
    public static ContentWriter Programs(this ContentWriter writer, IReadOnlyList<ProgramFacts> programs) =>
        writer.List(programs, (each, program) => each.Text(program.Path).Text(program.Version).Number(program.Bits ?? ContentWriter.Absent));

    public static ProgramFacts[] Programs(this ContentReader reader) =>
        reader.List(each => new ProgramFacts(each.Text()!) { Version = each.Text(), Bits = each.OptionalNumber() })!;

    /// <summary>By themselves, for views of the whole fleet; null for none.</summary>
    public static byte[]? Pack(IReadOnlyList<ProgramFacts> programs)
    {
        using var content = new ContentWriter().Programs(programs);
        return programs.Count == 0 ? null : content.ToStored();
    }

    public static ProgramFacts[] Unpack(byte[]? stored)
    {
        using var reader = stored is null ? null : new ContentReader(stored);
        return reader?.Programs() ?? [];
    }
}
