using Microsoft.EntityFrameworkCore;
using PathFleet.Core.Rules;

namespace PathFleet.Storage.Snapshots;

// The index holds all that counts are filtered by, so that counting reads no message.
[Index(nameof(AuditId), nameof(Report), nameof(Rule), nameof(Severity), nameof(WaiverId))]
public sealed class StoredFinding
{
    /// <summary>Rises in the order that the rules gave the findings.</summary>
    public long Id { get; init; }

    public long AuditId { get; set; }

    public required ReportKind Report { get; init; }

    public required string Rule { get; init; }

    public required Severity Severity { get; init; }

    /// <summary>The waiver that covers it. A waived finding is shown, and counted nowhere.</summary>
    public long? WaiverId { get; init; }

    /// <summary>The index of its entry, from 0.</summary>
    public int? Entry { get; init; }

    public string? Fix { get; init; }

    public string? Subject { get; init; }

    /// <summary>For a writable folder: the folder where the right to change it is set.</summary>
    public string? Cause { get; init; }

    /// <summary>Its entry as it is spelled.</summary>
    public string? EntryText { get; init; }

    public required string Message { get; init; }
}
