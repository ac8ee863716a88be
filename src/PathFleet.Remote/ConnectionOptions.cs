namespace PathFleet.Remote;

/// <summary>The settings under <c>PathFleet:Connection</c>, shared by every transport.</summary>
public sealed class ConnectionOptions
{
    /// <summary>From dialling to the host's first answer, so that a host which accepts and stays silent costs no more than a dead one.</summary>
    public TimeSpan ConnectTimeout { get; set; } = TimeSpan.FromSeconds(10);

    /// <summary>The longest wait for any later reply.</summary>
    public TimeSpan ReplyTimeout { get; set; } = TimeSpan.FromSeconds(30);

    public bool AllowNtlm { get; set; } = true;
}
