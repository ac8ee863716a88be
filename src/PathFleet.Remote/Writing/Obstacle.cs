using PathFleet.Core.Observations;
using PathFleet.Core.Paths;
using PathFleet.Core.Securing;

namespace PathFleet.Remote.Writing;

/// <summary>A step, with what its file or folder was found to hold.</summary>
internal sealed record Standing(AclStep Step, FileFacts Found)
{
    public AclState State { get; } = Step.StateIn(Found);
}

/// <summary>Why a write cannot be finished.</summary>
internal sealed record Obstacle(string Reason, bool IsSomebodysEdit)
{
    public static Obstacle At(Standing standing, bool wasWritten)
    {
        var path = PathText.Visible(standing.Step.Path);
        return standing switch
        {
            { Found.Error: { } error } => new($"The host refused a request about {path} ({error}).", IsSomebodysEdit: false),
            _ when wasWritten => new($"The permissions of {path} did not read back as written.", IsSomebodysEdit: false),
            _ => new(Changed(standing), IsSomebodysEdit: true),
        };
    }

    public static string Changed(Standing standing) => standing.Found switch
    {
        { Kind: FileKind.Missing } => $"{PathText.Visible(standing.Step.Path)} is gone.",
        { Kind: FileKind.Link or FileKind.Mount } or { HasOtherNames: true } =>
            $"{PathText.Visible(standing.Step.Path)} has become a link.",
        { Acl: null } => $"The permissions of {PathText.Visible(standing.Step.Path)} can no longer be read.",
        _ => $"The permissions of {PathText.Visible(standing.Step.Path)} have been edited.",
    };
}
