using PathFleet.Core.Observations;
using PathFleet.Core.Paths;
using PathFleet.Core.Policy;

namespace PathFleet.Core.Rules;

public static class Auditor
{
    private static readonly IRule[] Rules =
    [
        new WrongTypeRule(),
        new WindowsEntryAbsentRule(),
        new LengthRule(),
        new TruncatedRule(),
        new EmptyEntryRule(),
        new MalformedEntryRule(),
        new QuotedEntryRule(),
        new StrayWhitespaceRule(),
        new RelativeEntryRule(),
        new SelfReferenceRule(),
        new UndefinedVariableRule(),
        new UnreliableVariableRule(),
        new MissingFolderRule(),
        new NotAFolderRule(),
        new DuplicateRule(),
        new AheadOfWindowsRule(),
        new NetworkEntryRule(),
        new ShadowedCommandRule(),
        new WritableFolderRule(),
        new CreatableFolderRule(),
        new UserFolderRule(),
        new RequiredEntryRule(),
        new ForbiddenEntryRule(),
        new PolicyOrderRule(),
        new PathExtRule(),
        new UserDuplicateRule(),
        new UncheckedRule(),
    ];

    /// <inheritdoc cref="Audit(PathAnalysis, PathPolicy, StoredValue?)"/>
    public static IReadOnlyList<Finding> Audit(HostObservation observation, PathPolicy policy, StoredValue? earlier = null) =>
        Audit(PathAnalysis.Of(observation), policy, earlier);

    /// <summary>The findings about the whole value, and then those about each entry in order.</summary>
    /// <param name="earlier">The host's last PATH that differed from this one, if any is known.</param>
    public static IReadOnlyList<Finding> Audit(PathAnalysis analysis, PathPolicy policy, StoredValue? earlier = null) =>
        Audit(analysis, policy, earlier, cutEntry: null);

    /// <inheritdoc cref="Audit(PathAnalysis, PathPolicy, StoredValue?)"/>
    /// <param name="cutEntry">The entry that the host's last <c>truncated</c> finding was about. The finding lasts as long as it does.</param>
    public static IReadOnlyList<Finding> Audit(PathAnalysis analysis, PathPolicy policy, StoredValue? earlier, string? cutEntry)
    {
        var audit = new Audit(analysis, policy, earlier, cutEntry);
        var findings = Rules.SelectMany(rule => rule.Check(audit)).Select(finding => TruncatedRule.SparingTheCut(finding, audit));
        return [.. findings.Select(policy.Weigh).OfType<Finding>().OrderBy(finding => finding.Entry)];
    }
}
