using PathFleet.Core.Security;

namespace PathFleet.Remote.Demo;

/// <summary>Security descriptors that folders commonly have.</summary>
public static class SimulatedAcls
{
    private const string Administrators = "S-1-5-32-544";
    private const string Users = "S-1-5-32-545";
    private const byte Inherited = 0x03;
    private const byte ToFolders = 0x02;
    private const byte InheritOnly = 0x08;
    private const uint AddFile = 0x2;
    private const uint AddFolder = 0x4;
    private const uint ReadAndExecute = 0x1200A9;
    private const uint FullControl = 0x1F01FF;

    /// <summary>SYSTEM and Administrators have full control, and Users may read.</summary>
    public static ReadOnlyMemory<byte> LockedDown { get; } = LockedDownAnd();

    /// <summary>As on the root of a server's system drive.</summary>
    public static ReadOnlyMemory<byte> UsersCanAddFolders { get; } =
        LockedDownAnd(new Ace(0, ToFolders, AddFolder, Users), new Ace(0, ToFolders | InheritOnly, AddFile, Users));

    /// <summary>What a new folder directly under that root inherits.</summary>
    public static ReadOnlyMemory<byte> UsersCanAddFiles { get; } = FileAcl.Parse(
        "O:BAD:AI(A;OICIID;0x1f01ff;;;SY)(A;OICIID;0x1f01ff;;;BA)(A;OICIID;0x1200a9;;;BU)(A;CIID;0x4;;;BU)(A;CIID;0x2;;;BU)").ToBytes();

    public static ReadOnlyMemory<byte> EveryoneFullControl { get; } = LockedDownAnd(new Ace(0, Inherited, FullControl, "S-1-1-0"));

    /// <summary>What a file in a locked-down folder has.</summary>
    internal static FileAcl LockedFile { get; } = FileAcl.Parse("O:BAD:AI(A;ID;0x1f01ff;;;SY)(A;ID;0x1f01ff;;;BA)(A;ID;0x1200a9;;;BU)");

    private static byte[] LockedDownAnd(params Ace[] more) => new SecurityDescriptor(
        Administrators,
        [new(0, Inherited, FullControl, "S-1-5-18"), new(0, Inherited, FullControl, Administrators), new(0, Inherited, ReadAndExecute, Users), .. more]).ToBytes();
}
