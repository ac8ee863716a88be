namespace PathFleet.Remote.Smb;

internal static class SmbErrors
{
    public static HostException Lost(Exception? cause) => new(
        HostErrorKind.Unreachable,
        "The host closed the connection, or it was cut.",
        "Check that the host is not restarting, that it has SMB 2 or 3 enabled and that no firewall on the way resets connections.",
        cause);
}
