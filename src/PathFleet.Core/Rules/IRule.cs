namespace PathFleet.Core.Rules;

internal interface IRule
{
    IEnumerable<Finding> Check(Audit audit);
}
