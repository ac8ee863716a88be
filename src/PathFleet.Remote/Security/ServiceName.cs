namespace PathFleet.Remote.Security;

/// <param name="Class"><c>cifs</c> for SMB, <c>HTTP</c> for WS-Man.</param>
/// <param name="Host">The name or address that was dialled.</param>
internal sealed record ServiceName(string Class, string Host)
{
    public override string ToString() => $"{Class}/{Host.TrimEnd('.')}";
}
