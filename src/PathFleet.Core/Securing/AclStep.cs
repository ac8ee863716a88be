using PathFleet.Core.Observations;
using PathFleet.Core.Security;

namespace PathFleet.Core.Securing;

/// <summary>One descriptor to replace.</summary>
public sealed record AclStep(string Path, FileAcl Before, FileAcl After)
{
    public bool ChangesOwner => Before.Owner != After.Owner;

    public AclStep Reversed() => new(Path, After, Before);

    /// <summary>Only <see cref="AclState.Before"/> may be written. A link or a second name would carry the write somewhere else.</summary>
    public AclState StateIn(FileFacts found) => found switch
    {
        { Kind: FileKind.Missing } => AclState.Gone,
        { Kind: FileKind.Link or FileKind.Mount } => AclState.Different,
        { Acl: null } => AclState.Unread,
        _ when After.MeansSameAs(found.Acl) => AclState.After,
        _ when Before.MeansSameAs(found.Acl) && !found.HasOtherNames => AclState.Before,
        _ => AclState.Different,
    };
}

public enum AclState
{
    Before,
    After,
    Gone,
    Different,
    Unread,
}
