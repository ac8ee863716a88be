namespace PathFleet.Remote.Cim;

/// <summary>The host's own drives, asked for once in a session.</summary>
internal sealed class CimDrives(ICimChannel channel)
{
    private const int NetworkDrive = 4;

    private volatile IReadOnlySet<string>? _local;

    /// <returns>Names such as <c>C:</c>.</returns>
    public async Task<IReadOnlySet<string>> LocalAsync(CancellationToken cancellationToken) =>
        _local ??= (await channel.QueryAsync(Wql.Select("DeviceID, DriveType", "Win32_LogicalDisk"), cancellationToken))
            .Where(disk => disk.Number("DriveType") != NetworkDrive)
            .Select(disk => disk.Text("DeviceID") ?? "")
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
}
