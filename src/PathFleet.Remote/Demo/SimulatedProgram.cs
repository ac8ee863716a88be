using PathFleet.Core.Programs;

namespace PathFleet.Remote.Demo;

/// <summary>What a simulated file says about itself.</summary>
internal sealed record SimulatedProgram(string? Version, int Bits = 64, params string[] Imports)
{
    /// <summary>A file with no version resource, which imports nothing.</summary>
    public static SimulatedProgram Plain { get; } = new(Version: null);

    public ProgramFacts Answer(ProgramQuery query)
    {
        var stamp = SimulatedFolder.ListingOf([$"{Version} {Bits}", .. Imports]).Stamp!.Value;
        return query.IsAnsweredBy(stamp)
            ? query.Known!
            : new ProgramFacts(query.Path) { Version = Version, Bits = Bits, Imports = query.Imports ? Imports : null, Stamp = stamp };
    }
}
