using PathFleet.Core.Fixes;
using PathFleet.Core.Paths;
using PathFleet.Core.Securing;

namespace PathFleet.Remote.Writing;

/// <summary>The descriptors that a plan replaces, as one binary value among the host's backups.</summary>
internal sealed class PermissionBackup(PermissionPlan plan)
{
    private readonly string _text = plan.BackupText();

    public StoredValue Value => field ??= new StoredValue(RegistryType.Binary, PackedText.Pack(_text));

    public static BackupKey KeyOn(IHostSession session) => new(session, EditTarget.FolderPermissions);

    /// <summary>By its text, since another version of the packer may give other bytes.</summary>
    public bool IsHeldBy(HostBackup? backup) =>
        backup?.Value is { Type: RegistryType.Binary } value && PackedText.Holds(value.Bytes.Span, _text);
}
