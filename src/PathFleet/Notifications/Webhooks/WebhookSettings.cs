using System.ComponentModel.DataAnnotations;

namespace PathFleet.Notifications.Webhooks;

internal sealed class WebhookSettings
{
    public const string Section = "Webhooks";

    /// <summary>How long a receiver has to answer.</summary>
    [Range(typeof(TimeSpan), "00:00:01", "00:02:00")]
    public TimeSpan Timeout { get; set; } = TimeSpan.FromSeconds(15);

    /// <summary>How long the record of a finished delivery is kept.</summary>
    [Range(1, 3650)]
    public int KeepDays { get; set; } = 30;
}
