using PathFleet.Core.Observations;
using PathFleet.Core.Security;

namespace PathFleet.Audit.Content;

/// <summary>The stored form of the permissions around a host's folders. Most have the same few, so each is stored once.</summary>
internal static class PermissionFormat
{
    public static ContentWriter Permissions(this ContentWriter content, PermissionFacts facts)
    {
        var acls = facts.Places.Select(place => place.Acl)
            .Concat(facts.Programs.SelectMany(folder => folder.Open).Select(group => group.Acl));
        var texts = acls.Select(acl => acl?.Sddl).Distinct().ToList();
        return content
            .List(texts, WriteText)
            .List(facts.Places, (writer, place) => writer.Text(place.Path).Number((int)place.Kind).Number(texts.IndexOf(place.Acl?.Sddl)).Text(place.LinkTarget))
            .List(facts.Programs, (writer, folder) => writer.Text(folder.Folder).Text(folder.Basis).List(folder.Open, WriteGroup).Number(folder.Unread))
            .List(facts.Accounts.Administrators, WriteText)
            .List(facts.Accounts.Names, (writer, account) => writer.Text(account.Sid).Text(account.Name));

        void WriteGroup(ContentWriter writer, FileGroup group) =>
            writer.Number(texts.IndexOf(group.Acl.Sddl)).Number(group.Count).List(group.Sample, WriteText);
    }

    public static PermissionFacts Permissions(this ContentReader content)
    {
        var acls = content.List(reader => reader.Text() is { } sddl ? FileAcl.Parse(sddl) : null)!;
        return new PermissionFacts(
            content.List(reader => new FileFacts(reader.Text()!, (FileKind)reader.Number()) { Acl = acls[reader.Number()], LinkTarget = reader.Text() })!,
            content.List(reader => new ProgramPermissions(reader.Text()!, reader.Text()!, reader.List(ReadGroup)!, reader.Number()))!,
            new HostAccounts(content.List(ReadText), content.List(reader => new AccountName(reader.Text()!, reader.Text()))!));

        FileGroup ReadGroup(ContentReader reader) => new(acls[reader.Number()]!, reader.Number(), reader.List(ReadText)!);
    }

    private static void WriteText(ContentWriter writer, string? text) => writer.Text(text);

    private static string ReadText(ContentReader reader) => reader.Text()!;
}
