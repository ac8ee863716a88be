namespace PathFleet.Remote.Cim;

/// <summary>The host understood an operation and refused it. The code is a Win32, WMI or WS-Management error.</summary>
internal sealed class CimFaultException(uint code, string message) : Exception($"{message} (0x{code:X8})")
{
    public const uint AccessDenied = 5;
    public const uint TimedOut = 0x80338029;
    public const uint EnvelopeTooLarge = 0x80338048;

    private const uint AccessDeniedResult = 0x80070005;
    private const uint WmiAccessDenied = 0x80041003;

    public uint Code { get; } = code;

    /// <summary>True when the method ran and returned the code; false when the call never reached it.</summary>
    public bool IsReturnValue { get; init; }

    public bool IsDenied => Code is AccessDenied or AccessDeniedResult or WmiAccessDenied;

    /// <summary>The size asked for, the reply or the host's own limit was too much (ERROR_WSMAN_MAX_ENVELOPE_SIZE and the two after it).</summary>
    public bool IsTooLarge => Code is >= EnvelopeTooLarge - 1 and <= EnvelopeTooLarge + 1;

    public static HostException TooLarge(string message) => new(
        HostErrorKind.Protocol,
        message,
        @"Raise WSMan:\localhost\MaxEnvelopeSizekb on the host to 2048, or use the registry transport.");

    /// <param name="doing">What failed, such as <c>Writing Path</c>.</param>
    public HostException ToHostException(string doing) => this switch
    {
        { IsDenied: true } => new HostException(HostErrorKind.AccessDenied, $"{doing} was denied.", cause: this),
        { Code: TimedOut } => new HostException(HostErrorKind.Timeout, $"{doing} timed out on the host.", cause: this),
        { IsTooLarge: true } => TooLarge($"{doing} needs a larger message than the host allows."),
        _ => new HostException(HostErrorKind.Protocol, $"{doing} failed: {Message}.", cause: this),
    };
}
