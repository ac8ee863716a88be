using PathFleet.Core.Observations;

namespace PathFleet.Remote;

/// <summary>What to learn about one folder besides its state. The long form of a path that may hold an 8.3 name is always looked up.</summary>
/// <param name="Path">Absolute, local and normalised: <c>C:\Tools\bin</c> or <c>C:\</c>.</param>
public sealed record FolderQuery(string Path)
{
    public bool Listing { get; init; }

    /// <summary>An earlier listing, handed back as it is when the folder's stamp still equals its stamp.</summary>
    public FolderListing? KnownListing { get; init; }

    public bool Security { get; init; }

    public bool ShortPath { get; init; }
}
