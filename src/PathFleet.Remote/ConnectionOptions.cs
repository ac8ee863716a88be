using System.ComponentModel.DataAnnotations;

namespace PathFleet.Remote;

/// <summary>The settings under <c>PathFleet:Connection</c>, shared by every transport.</summary>
public sealed class ConnectionOptions
{
    /// <summary>From dialling to the host's first answer, so that a host which accepts and stays silent costs no more than a dead one.</summary>
    [Range(typeof(TimeSpan), "00:00:00.01", "01:00:00", ParseLimitsInInvariantCulture = true)]
    public TimeSpan ConnectTimeout { get; set; } = TimeSpan.FromSeconds(10);

    /// <summary>The longest wait for any later reply.</summary>
    [Range(typeof(TimeSpan), "00:00:00.01", "01:00:00", ParseLimitsInInvariantCulture = true)]
    public TimeSpan ReplyTimeout { get; set; } = TimeSpan.FromSeconds(30);

    /// <summary>False insists on Kerberos, which needs hosts to be addressed by DNS name. Windows's own SMB client follows its own policy.</summary>
    public bool AllowNtlm { get; set; } = true;

    /// <summary>One request at a time: over SMB on one pipe without compounds, over CIM on one connection with one path to a query.</summary>
    public bool PlainMode { get; set; }

    /// <summary>Whether the cim transport uses HTTPS where the port does not decide: 5985 is always HTTP, and 5986 always HTTPS.</summary>
    public bool CimHttps { get; set; }

    /// <summary>A PEM file of root certificates that WS-Man over HTTPS trusts besides the system's. On Windows, use the certificate store.</summary>
    public string? CimTrustedRoots { get; set; }
}
