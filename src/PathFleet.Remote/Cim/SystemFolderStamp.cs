namespace PathFleet.Remote.Cim;

/// <summary>
/// Stamps the listing of System32, which holds most of a PATH's files, so that a rescan can skip it. No other folder gets a stamp:
/// WMI does not show which are links, and a link's time stands still while its target's files change.
/// </summary>
internal static class SystemFolderStamp
{
    // A second change within the precision of the times would leave them as they are.
    private static readonly TimeSpan Settled = TimeSpan.FromSeconds(2);

    public static bool MayApply(string path) => CimFolderFinder.Leaf(path).Equals("System32", StringComparison.OrdinalIgnoreCase);

    /// <summary>Null unless the host calls this its system folder. To be read before the listing.</summary>
    public static async Task<long?> ReadAsync(ICimChannel channel, string path, CancellationToken cancellationToken)
    {
        try
        {
            var aboutSystem = Wql.Select("SystemDirectory, LastBootUpTime, LocalDateTime", "Win32_OperatingSystem");
            if (await channel.QueryAsync(aboutSystem, cancellationToken) is not [var system]
                || !path.Equals(system.Text("SystemDirectory"), StringComparison.OrdinalIgnoreCase))
            {
                return null;
            }

            var rows = await channel.QueryAsync(Wql.Select("LastModified", "Win32_Directory", ("Name", path)), cancellationToken);
            var modified = rows is [var folder] ? folder.Time("LastModified") : null;

            // NTFS may bring this time up to date late, and updates replace files at a restart: so a restart ends the stamp too.
            return system.Time("LocalDateTime") - modified >= Settled && system.Time("LastBootUpTime") is { } started
                ? unchecked((modified!.Value.UtcTicks * 1_000_003) + started.UtcTicks)
                : null;
        }
        catch (CimFaultException)
        {
            return null;
        }
    }
}
