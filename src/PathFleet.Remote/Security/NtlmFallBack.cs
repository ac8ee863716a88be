namespace PathFleet.Remote.Security;

/// <summary>Why a logon uses NTLM, kept for when that is refused too.</summary>
/// <param name="Obstacle">What stood in the way of Kerberos, and its remedy.</param>
/// <param name="WasTried">False when the names or this machine rule Kerberos out.</param>
internal sealed record NtlmFallBack(HostException Obstacle, bool WasTried)
{
    public string? Failure => WasTried ? Obstacle.MessageWithRemedy : null;

    /// <summary>Whether this refusal of the NTLM logon is better understood with the obstacle.</summary>
    public bool Explains(HostException refusal) => refusal.NeedsKerberos || (WasTried && refusal.Kind == HostErrorKind.LogonFailed);

    public HostException Explain(HostException refusal) => refusal.Retold(
        $"{refusal.Message} {Obstacle.Message}",
        refusal.NeedsKerberos ? $"{refusal.Remedy} {Obstacle.Remedy}" : refusal.Remedy);
}
