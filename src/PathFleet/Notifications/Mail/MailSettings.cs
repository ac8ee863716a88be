using System.ComponentModel.DataAnnotations;
using MimeKit;

namespace PathFleet.Notifications.Mail;

internal enum MailSecurity
{
    StartTls,
    Tls,
    None,
}

internal sealed class MailSettings : IValidatableObject
{
    public const string Section = "Mail";

    /// <summary>The SMTP server. Empty means that this node sends no mail.</summary>
    public string? Host { get; set; }

    [Range(1, 65535)]
    public int Port { get; set; } = 587;

    public MailSecurity Security { get; set; } = MailSecurity.StartTls;

    /// <summary>A PEM file of authorities, or of the server's own certificate, to trust besides the system's.</summary>
    public string? TrustedCertificates { get; set; }

    public string? UserName { get; set; }

    public string? Password { get; set; }

    public string? From { get; set; }

    /// <summary>How long the server has to let us in, and then to take each mail.</summary>
    [Range(typeof(TimeSpan), "00:00:01", "00:05:00")]
    public TimeSpan Timeout { get; set; } = TimeSpan.FromSeconds(30);

    /// <summary>A user's mail waits until nothing more has come for this long, but no longer than ten times this.</summary>
    [Range(typeof(TimeSpan), "00:00:00", "01:00:00")]
    public TimeSpan GatherTime { get; set; } = TimeSpan.FromSeconds(30);

    internal bool IsSetUp => !string.IsNullOrEmpty(Host);

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        if (!IsSetUp)
        {
            yield break;
        }

        if (Uri.CheckHostName(Host) == UriHostNameType.Unknown)
        {
            yield return new("Host must be a name or an address, with no port.");
        }

        if (!MailboxAddress.TryParse(From ?? "", out var from) || from.Domain.Length == 0)
        {
            yield return new("From must be a mail address, such as pathfleet@corp.example.");
        }

        if (string.IsNullOrEmpty(UserName) != string.IsNullOrEmpty(Password))
        {
            yield return new("UserName and Password go together.");
        }

        if (Security == MailSecurity.None && !string.IsNullOrEmpty(Password))
        {
            yield return new("A password is never sent unencrypted. Set Security to StartTls or Tls.");
        }

        if (!string.IsNullOrEmpty(TrustedCertificates) && !File.Exists(TrustedCertificates))
        {
            yield return new($"TrustedCertificates names {TrustedCertificates}, which is not a file.");
        }
    }
}
