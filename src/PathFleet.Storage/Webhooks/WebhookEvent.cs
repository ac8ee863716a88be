namespace PathFleet.Storage.Webhooks;

public enum WebhookEvent
{
    ChangeAwaitingApproval,
    ChangeFinished,
    ChangeHalted,
    DriftAlarm,
    Test,
    ChangeWaiting,
    NewErrors,
    ScanFailures,
    RoutineStopped,
    WeeklyProgress,
}
