using PathFleet.Core.Observations;

namespace PathFleet.Remote.Demo;

public sealed partial class SimulatedHost
{
    /// <summary>Creates the folder, with its parents and its drive, and adds the files. A drive never added has no admin share.</summary>
    public SimulatedHost AddFolder(string path, params string[] files) => EditFolder(
        path,
        folder => files.Length == 0 ? folder : folder with { Listing = SimulatedFolder.ListingOf([.. folder.Listing.Files, .. files]) });

    /// <summary>Replaces the folder's files and its stamp. Hosts can share one long list of names at no cost.</summary>
    public SimulatedHost SetListing(string path, FolderListing listing) => EditFolder(path, folder => folder with { Listing = listing });

    /// <summary>Does what an installer does: creates the folder and appends it to the machine PATH.</summary>
    public SimulatedHost Install(string path, params string[] files) => AddFolder(path, files).AppendPath(path);

    /// <summary>Adds a program or DLL, with its folder, or replaces it.</summary>
    public SimulatedHost AddProgram(string path, string? version, int bits = 64, params string[] imports)
    {
        var name = SimulatedDrives.Name(path);
        var parent = SimulatedDrives.Parent(path);
        var program = new SimulatedProgram(version, bits, imports);
        return AddFolder(parent, name).EditFolder(parent, folder => folder with { Programs = folder.Programs.SetItem(name, program) });
    }

    /// <summary>Removes a file, or a folder or drive with all that is below it.</summary>
    public SimulatedHost Delete(string path) => EditDrives(drives => drives.Without(path));

    /// <param name="descriptor">Such as one of <see cref="SimulatedAcls"/>; null makes it unreadable. Folders below do not inherit it.</param>
    public SimulatedHost SetAcl(string path, ReadOnlyMemory<byte>? descriptor) => EditFolder(path, folder => folder with { Acl = descriptor });

    /// <param name="shortName">The 8.3 form of the path's last name, such as <c>MICROS~1</c>.</param>
    public SimulatedHost SetShortName(string path, string shortName) => EditFolder(path, folder => folder with { ShortName = shortName });

    /// <summary>Makes the folder and all below it unknown; null shows it again.</summary>
    public SimulatedHost Hide(string path, UnknownFolderCause? cause = UnknownFolderCause.AccessDenied) => EditFolder(path, folder => folder with { Hidden = cause });

    internal SimulatedHost EditFolder(string path, Func<SimulatedFolder, SimulatedFolder> edit) => EditDrives(drives => drives.With(path, edit));
}
