namespace PathFleet.Remote.Security;

/// <param name="Class"><c>cifs</c> for SMB, <c>WSMAN</c> for WS-Man.</param>
/// <param name="Host">The name or address that was dialled.</param>
internal sealed record ServiceName(string Class, string Host)
{
    /// <summary>The class to ask for where the domain does not know the first.</summary>
    public string? SecondClass { get; init; }

    public override string ToString() => $"{Class}/{Host.TrimEnd('.')}";
}
