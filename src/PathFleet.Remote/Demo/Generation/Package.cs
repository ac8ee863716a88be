using PathFleet.Core.Observations;

namespace PathFleet.Remote.Demo.Generation;

/// <summary>One folder that an installer creates and puts on PATH. Every host that has it shares its listing.</summary>
/// <param name="Entry">As the installer spells it.</param>
/// <param name="Files">Separated by spaces.</param>
internal sealed record Package(string Entry, string Files)
{
    private readonly FolderListing _listing = SimulatedFolder.ListingOf(Files.Split(' ', StringSplitOptions.RemoveEmptyEntries));

    /// <summary>Where the entry leads, when it is spelled through a variable.</summary>
    public string Folder { get; init; } = Entry;

    /// <summary>A machine variable that the installer sets.</summary>
    public (string Name, string Text)? Variable { get; init; }

    /// <summary>Whether the installer puts it ahead of everything else.</summary>
    public bool First { get; init; }

    public ReadOnlyMemory<byte> Acl { get; init; } = SimulatedAcls.LockedDown;

    /// <summary>Of each of its programs.</summary>
    public string? Version { get; init; }

    public int Bits { get; init; } = 64;

    /// <summary>Creates the folder and leaves the environment alone.</summary>
    public SimulatedHost Copy(SimulatedHost host) =>
        host.EditFolder(Folder, folder => folder with { Listing = _listing, Acl = Acl, OtherPrograms = new SimulatedProgram(Version, Bits) });

    /// <summary>Creates the folder and leaves PATH alone.</summary>
    public SimulatedHost Unpack(SimulatedHost host)
    {
        Copy(host);
        return Variable is var (name, text) ? host.SetVariable(name, text) : host;
    }

    public SimulatedHost Install(SimulatedHost host) =>
        First ? Unpack(host).SetPath($"{Entry};{host.Path!.Text}", host.Path.Type) : Unpack(host).AppendPath(Entry);
}
