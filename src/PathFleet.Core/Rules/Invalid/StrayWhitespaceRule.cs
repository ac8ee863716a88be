namespace PathFleet.Core.Rules;

internal sealed class StrayWhitespaceRule : IRule
{
    private const string Fault = "has blanks at its start or end. Most programs take them for part of the name, and do not search it.";

    public IEnumerable<Finding> Check(Audit audit) => audit.Path.Folders
        .Where(item => item.Folder.IsPadded)
        .Select(item => Misspelling.Finding(audit, item.Entry, item.Folder, RuleIds.StrayWhitespace, Fault));
}
