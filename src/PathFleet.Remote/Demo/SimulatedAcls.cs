namespace PathFleet.Remote.Demo;

/// <summary>Security descriptors that folders commonly have.</summary>
public static class SimulatedAcls
{
    /// <summary>SYSTEM and Administrators have full control, and Users may read.</summary>
    public static ReadOnlyMemory<byte> LockedDown { get; } = Convert.FromHexString(
        "0100048014000000000000000000000024000000" + "01020000000000052000000020020000" + "02004C0003000000"
        + "00031400FF011F00010100000000000512000000" + "00031800FF011F0001020000000000052000000020020000" + "00031800A900120001020000000000052000000021020000");
}
