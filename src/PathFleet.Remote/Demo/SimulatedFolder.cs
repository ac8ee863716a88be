using System.Collections.Immutable;
using PathFleet.Core.Observations;
using PathFleet.Core.Security;

namespace PathFleet.Remote.Demo;

/// <param name="Path">In its long form, with a final backslash only on a drive root.</param>
/// <param name="Acl">Null when it cannot be read.</param>
internal sealed record SimulatedFolder(string Path, FolderListing Listing, ReadOnlyMemory<byte>? Acl)
{
    /// <summary>The 8.3 form of its last name, where it has one.</summary>
    public string? ShortName { get; init; }

    /// <summary>Why nothing can be learnt about it or anything below it.</summary>
    public UnknownFolderCause? Hidden { get; init; }

    /// <summary>By file name. The other files are like <see cref="OtherPrograms"/>.</summary>
    public ImmutableDictionary<string, SimulatedProgram> Programs { get; init; } =
        ImmutableDictionary.Create<string, SimulatedProgram>(StringComparer.OrdinalIgnoreCase);

    /// <summary>By file name. The other files have <see cref="OtherFilesAcl"/>.</summary>
    public ImmutableDictionary<string, FileAcl> FileAcls { get; init; } = ImmutableDictionary.Create<string, FileAcl>(StringComparer.OrdinalIgnoreCase);

    public FileAcl OtherFilesAcl { get; init; } = SimulatedAcls.LockedFile;

    public SimulatedProgram OtherPrograms { get; init; } = SimulatedProgram.Plain;

    /// <summary>The stamp follows from the names, so it is the same in every process and for every host with these files.</summary>
    public static FolderListing ListingOf(IEnumerable<string> files)
    {
        string[] names = [.. files.Distinct(StringComparer.OrdinalIgnoreCase).Order(StringComparer.OrdinalIgnoreCase)];
        var stamp = 17L;
        foreach (var name in names)
        {
            foreach (var letter in name)
            {
                stamp = unchecked((stamp * 1_000_003) + letter);
            }

            stamp = unchecked(stamp * 1_000_003);
        }

        return new FolderListing(names, stamp);
    }
}
