using System.ComponentModel.DataAnnotations;
using PathFleet.Access.Roles;

namespace PathFleet.Changes.Model;

internal sealed class ApprovalSettings
{
    public const string Section = "Approval";

    /// <summary>Whether a change must be approved by someone other than its author. Unset, it must, until the only approver says otherwise.</summary>
    public bool? RequireSecondPerson { get; set; }

    /// <summary>How long after its approval a change can still be started or resumed.</summary>
    [Range(typeof(TimeSpan), "00:00:01", "365.00:00:00")]
    public TimeSpan Lifetime { get; set; } = TimeSpan.FromHours(72);

    /// <summary>How long a dry run waits for approval before it expires.</summary>
    [Range(typeof(TimeSpan), "00:00:01", "365.00:00:00")]
    public TimeSpan PlanLifetime { get; set; } = TimeSpan.FromDays(14);

    public bool NeedsSecondPerson(Actor approver) => RequireSecondPerson ?? !approver.ApprovesAlone;
}
