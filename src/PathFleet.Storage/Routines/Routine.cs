using Microsoft.EntityFrameworkCore;

namespace PathFleet.Storage.Routines;

/// <summary>Fixes that are drafted again after every scan that finds work for them.</summary>
[Index(nameof(Name), IsUnique = true)]
public sealed class Routine
{
    public long Id { get; init; }

    /// <summary>In lower case.</summary>
    public required string Name { get; init; }

    /// <summary>Versioned JSON: its targets, its fixes or policy, and its limits.</summary>
    public string Terms { get; set; } = "";

    /// <summary>Whoever saved it last, and the makers of the token that they used.</summary>
    public List<long> AuthorIds { get; set; } = [];

    public string Author { get; set; } = "";

    public DateTimeOffset UpdatedAt { get; set; }

    /// <summary>The digest that the standing approval names; null when there is none.</summary>
    public string? ApprovedDigest { get; set; }

    public long? ApproverId { get; set; }

    public string? Approver { get; set; }

    public DateTimeOffset? ApprovedAt { get; set; }

    public DateTimeOffset? ApprovalExpiresAt { get; set; }

    /// <summary>Why the approval no longer holds, once that has been announced.</summary>
    public string? StopReason { get; set; }

    /// <summary>When a scan last read any of its hosts.</summary>
    public DateTimeOffset? RanAt { get; set; }

    /// <summary>Versioned JSON: the hosts on which an edit keeps coming back.</summary>
    public string? LeftAlone { get; set; }

    public void ForgetApproval()
    {
        ApprovedDigest = null;
        ApproverId = null;
        Approver = null;
        ApprovedAt = null;
        ApprovalExpiresAt = null;
        StopReason = null;
    }
}
