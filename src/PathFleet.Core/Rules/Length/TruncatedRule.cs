using PathFleet.Core.Fixes;
using PathFleet.Core.History;
using PathFleet.Core.Paths;

namespace PathFleet.Core.Rules;

internal sealed class TruncatedRule : IRule
{
    public IEnumerable<Finding> Check(Audit audit)
    {
        if (audit.Cut is not { } cut)
        {
            yield break;
        }

        var length = Wording.Number(Cut.EndOf(cut.Entry, audit.Path));
        var stump = Wording.Show(cut.Entry.Raw);
        var message = cut.Evidence switch
        {
            CutEvidence.EarlierValue => $"PATH was cut to the first {length} characters of its earlier value, ending at {stump}. "
                + "What followed is lost; restore it from the earlier snapshot.",
            CutEvidence.DeadAtCropLength => $"PATH is exactly {length} characters long and ends in the dead entry {stump}, "
                + "which is how setx leaves it. What followed is lost.",
            CutEvidence.CropLength => $"PATH is exactly {length} characters long, which is how setx leaves it. "
                + $"Check whether {stump} is a whole entry.",
            _ => $"PATH was cut off in the entry {stump}, and what followed is lost. Restore it, or remove that entry once it is back.",
        };
        var severity = cut.Evidence == CutEvidence.CropLength ? Severity.Warning : Severity.Error;
        yield return new Finding(RuleIds.Truncated, severity, cut.Entry.Index, message, FixKinds.Restore);
    }

    /// <summary>No other finding offers to tidy away the entry that shows the cut.</summary>
    public static Finding SparingTheCut(Finding finding, Audit audit)
    {
        var tidies = finding.Fix is FixKinds.RemoveInvalid or FixKinds.RemoveDuplicates
            || finding is { Fix: FixKinds.Remove, Rule: RuleIds.RelativeEntry or RuleIds.UndefinedVariable };
        return tidies && finding.Entry is { } index && index == audit.Cut?.Entry.Index
            ? finding with { Fix = null, Message = $"{finding.Message} A clean-up keeps it, because it shows where PATH was cut off." }
            : finding;
    }
}
