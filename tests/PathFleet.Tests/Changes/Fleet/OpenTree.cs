using PathFleet.Core.Securing;
using PathFleet.Core.Security;
using PathFleet.Remote;
using PathFleet.Remote.Demo;

namespace PathFleet.Tests.Changes.Fleet;

/// <summary>A machine's writable PATH folder, which checks every write of a descriptor against what people have allowed.</summary>
internal sealed class OpenTree
{
    public const string Top = @"C:\Tools";

    private const string Open = "O:BAD:AI(A;OICI;0x1f01ff;;;BA)(A;OICI;0x1f01ff;;;SY)(A;OICI;0x1301bf;;;AU)";

    private static readonly string[] Paths =
        [Top, $@"{Top}\tool.exe", $@"{Top}\lib", $@"{Top}\lib\a.dll", $@"{Top}\lib\b.dll", $@"{Top}\lib\c.dll"];

    private readonly SimulatedHost _host;

    public OpenTree(SimulatedHost host) =>
        _host = Paths.Aggregate(host.AddFolder(Paths[2], "a.dll", "b.dll", "c.dll"), (edited, path) => edited.SetPermissions(path, Open));

    public bool MayClose { get; set; }

    public bool MayOpen { get; set; }

    public int Writes { get; private set; }

    public bool WasEdited { get; private set; }

    public bool IsAsItWas => Untouched.All(acl => acl.Sddl == Open);

    public bool IsClosed =>
        Untouched.All(acl => acl.Sddl.EndsWith("(A;OICI;0x1f01ff;;;SY)(A;OICI;0x1200a9;;;AU)", StringComparison.Ordinal));

    private IEnumerable<FileAcl> Untouched => Paths.SkipLast(WasEdited ? 1 : 0).Select(path => _host.PermissionsOf(path)!);

    /// <summary>As a person would, with no backup.</summary>
    public void Edit()
    {
        WasEdited = true;
        _host.SetPermissions(Paths[^1], "O:BAD:P(A;;0x1f01ff;;;BA)");
    }

    public IEnumerable<string> BrokenByWrite(AclStep step)
    {
        Writes++;
        var backups = _host.GetValues(KeyPath.Backups.Child("Permissions"))
            .Select(backup => PackedText.Unpack(backup.Raw!.Bytes.ToArray()));
        if (!backups.Any(text => text.Contains(Open, StringComparison.Ordinal) && text.Contains($"\t{step.Path}\r\n", StringComparison.Ordinal)))
        {
            yield return "5: a descriptor was replaced that has no backup";
        }

        // Undoing a write that cannot be finished needs no rollback.
        if (!Paths.Contains(step.Path) || !(step.After.Sddl == Open ? MayOpen || WasEdited : MayClose))
        {
            yield return $"4: nobody allowed the write to {step.Path}";
        }

        if (WasEdited && _host.PermissionsOf(step.Path)!.Equals(step.Before) && step.Path == Paths[^1])
        {
            yield return "4: somebody's edit of a descriptor was overwritten";
        }
    }
}
