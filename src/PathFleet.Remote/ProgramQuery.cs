using PathFleet.Core.Programs;

namespace PathFleet.Remote;

/// <summary>Asks for a program's or a DLL's version and bits. Links are followed.</summary>
/// <param name="Path">Absolute, local and normalised.</param>
public sealed record ProgramQuery(string Path)
{
    public bool Imports { get; init; }

    /// <summary>An earlier answer, handed back without reading the file when its size and time still give that stamp.</summary>
    public ProgramFacts? Known { get; init; }

    internal bool IsAnsweredBy(long stamp) => Known?.Stamp == stamp && (!Imports || Known.Imports is not null);
}
