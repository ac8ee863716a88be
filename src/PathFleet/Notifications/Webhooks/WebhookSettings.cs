using System.ComponentModel.DataAnnotations;

namespace PathFleet.Notifications.Webhooks;

internal sealed class WebhookSettings
{
    public const string Section = "Webhooks";

    /// <summary>How long a receiver has to answer.</summary>
    [Range(typeof(TimeSpan), "00:00:01", "00:02:00")]
    public TimeSpan Timeout { get; set; } = TimeSpan.FromSeconds(15);

    /// <summary>How long the record of a finished delivery is kept, for mail too.</summary>
    [Range(1, 3650)]
    public int KeepDays { get; set; } = 30;

    /// <summary>Lets webhooks reach 169.254.0.0/16 and fe80::/10.</summary>
    public bool AllowLinkLocal { get; set; }
}
