using PathFleet.Core.Security;

namespace PathFleet.Remote.Demo;

/// <summary>Security descriptors that folders commonly have.</summary>
public static class SimulatedAcls
{
    private const string Administrators = "S-1-5-32-544";
    private const string Users = "S-1-5-32-545";
    private const byte Inherited = 0x03;
    private const uint AddFile = 0x2;
    private const uint AddFolder = 0x4;
    private const uint ReadAndExecute = 0x1200A9;
    private const uint FullControl = 0x1F01FF;

    /// <summary>SYSTEM and Administrators have full control, and Users may read.</summary>
    public static ReadOnlyMemory<byte> LockedDown { get; } = LockedDownAnd();

    /// <summary>As on the root of a server's system drive.</summary>
    public static ReadOnlyMemory<byte> UsersCanAddFolders { get; } = LockedDownAnd(new Ace(0, Inherited, AddFolder, Users));

    /// <summary>What a new folder directly under that root inherits.</summary>
    public static ReadOnlyMemory<byte> UsersCanAddFiles { get; } = LockedDownAnd(new Ace(0, Inherited, AddFile | AddFolder, Users));

    public static ReadOnlyMemory<byte> EveryoneFullControl { get; } = LockedDownAnd(new Ace(0, Inherited, FullControl, "S-1-1-0"));

    private static byte[] LockedDownAnd(params Ace[] more) => new SecurityDescriptor(
        Administrators,
        [new(0, Inherited, FullControl, "S-1-5-18"), new(0, Inherited, FullControl, Administrators), new(0, Inherited, ReadAndExecute, Users), .. more]).ToBytes();
}
