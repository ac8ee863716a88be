using System.ComponentModel.DataAnnotations;

namespace PathFleet.Access.Accounts;

internal sealed class AccessSettings
{
    public const string Section = "Access";

    /// <summary>Wrong passwords in a row that lock a user's password sign-in.</summary>
    [Range(1, 100)]
    public int MaxFailedSignIns { get; set; } = 5;

    [Range(typeof(TimeSpan), "00:00:01", "1.00:00:00")]
    public TimeSpan LockoutTime { get; set; } = TimeSpan.FromMinutes(15);

    /// <summary>Password attempts from one address.</summary>
    [Range(1, 10_000)]
    public int SignInsPerMinute { get; set; } = 20;

    /// <summary>How long a sign-in lasts. It does not slide, so a role taken away at the identity provider lapses within it.</summary>
    [Range(typeof(TimeSpan), "00:01:00", "30.00:00:00")]
    public TimeSpan SessionTime { get; set; } = TimeSpan.FromHours(12);
}
