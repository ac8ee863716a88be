namespace PathFleet.Remote.Writing;

/// <summary>Names the machine behind a connection, so that two labels for it are known as one, and an address that has moved is noticed.</summary>
public static class MachineIdentity
{
    // Both, since clones of one image share a GUID and separate domains can share a name.
    private static readonly KeyQuery[] Queries =
    [
        new(KeyPath.Machine(@"SYSTEM\CurrentControlSet\Control\ComputerName\ActiveComputerName")) { ValueNames = ["ComputerName"] },
        new(KeyPath.Machine(@"SOFTWARE\Microsoft\Cryptography")) { ValueNames = ["MachineGuid"] },
    ];

    /// <summary>Null when the host does not give its name.</summary>
    public static async Task<string?> ReadAsync(IHostSession session, CancellationToken cancellationToken)
    {
        var readings = await session.ReadKeysAsync(Queries, cancellationToken);
        string? Text(int index) => readings[index].State == KeyState.Denied ? null : readings[index].EnsureRead().Find(Queries[index].ValueNames[0])?.Raw?.Text;
        return Text(0) is { Length: > 0 } name ? $"{name} {Text(1)}".TrimEnd().ToUpperInvariant() : null;
    }
}
