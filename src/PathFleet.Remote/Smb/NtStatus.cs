namespace PathFleet.Remote.Smb;

/// <summary>The statuses of MS-ERREF 2.3.1 that the client tells apart. A host can send any other.</summary>
internal enum NtStatus : uint
{
    Success = 0,
    Pending = 0x00000103,
    BufferOverflow = 0x80000005,
    NoMoreFiles = 0x80000006,
    StoppedOnSymlink = 0x8000002D,
    InvalidHandle = 0xC0000008,
    InvalidParameter = 0xC000000D,
    NoSuchFile = 0xC000000F,
    InvalidDeviceRequest = 0xC0000010,
    MoreProcessingRequired = 0xC0000016,
    NoMemory = 0xC0000017,
    AccessDenied = 0xC0000022,
    BufferTooSmall = 0xC0000023,
    ObjectNameNotFound = 0xC0000034,
    ObjectPathNotFound = 0xC000003A,
    InvalidOwner = 0xC000005A,
    NoLogonServers = 0xC000005E,
    NoSuchUser = 0xC0000064,
    WrongPassword = 0xC000006A,
    LogonFailure = 0xC000006D,
    AccountRestriction = 0xC000006E,
    InvalidLogonHours = 0xC000006F,
    InvalidWorkstation = 0xC0000070,
    PasswordExpired = 0xC0000071,
    AccountDisabled = 0xC0000072,
    InsufficientResources = 0xC000009A,
    InstanceNotAvailable = 0xC00000AB,
    PipeNotAvailable = 0xC00000AC,
    PipeBusy = 0xC00000AE,
    PipeDisconnected = 0xC00000B0,
    PipeClosing = 0xC00000B1,
    NotSupported = 0xC00000BB,
    BadNetworkName = 0xC00000CC,
    RequestNotAccepted = 0xC00000D0,
    InternalError = 0xC00000E5,
    NotADirectory = 0xC0000103,
    TooManyOpenedFiles = 0xC000011F,
    FileClosed = 0xC0000128,
    TimeDifferenceAtDc = 0xC0000133,
    PipeBroken = 0xC000014B,
    LogonTypeNotGranted = 0xC000015B,
    TrustedRelationshipFailure = 0xC000018D,
    NetlogonNotStarted = 0xC0000192,
    AccountExpired = 0xC0000193,
    UserSessionDeleted = 0xC0000203,
    InsufficientServerResources = 0xC0000205,
    PasswordMustChange = 0xC0000224,
    AccountLockedOut = 0xC0000234,
    NetworkSessionExpired = 0xC000035C,
    AuthenticationFirewallFailed = 0xC0000413,
    NtlmBlocked = 0xC0000418,
}

internal static class NtStatusText
{
    public static string Describe(this NtStatus status) =>
        Enum.IsDefined(status) ? $"{status}, 0x{(uint)status:X8}" : $"status 0x{(uint)status:X8}";
}
