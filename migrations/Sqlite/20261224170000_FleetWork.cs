using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace PathFleet.Migrations.Sqlite
{
    /// <inheritdoc />
    public partial class FleetWork : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropIndex(
                name: "IX_Alarms_AcknowledgedAt",
                table: "Alarms");

            migrationBuilder.AddColumn<string>(
                name: "Format",
                table: "Webhooks",
                type: "TEXT",
                nullable: false,
                defaultValue: "Json");

            migrationBuilder.AddColumn<string>(
                name: "Sentence",
                table: "WebhookDeliveries",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<bool>(
                name: "ApprovesAlone",
                table: "Users",
                type: "INTEGER",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<string>(
                name: "MailAddress",
                table: "Users",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "MailEvents",
                table: "Users",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "NewExternalId",
                table: "Users",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "NewExternalIdSeenAt",
                table: "Users",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<bool>(
                name: "IsFollowedUp",
                table: "Scans",
                type: "INTEGER",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<bool>(
                name: "IsFull",
                table: "Scans",
                type: "INTEGER",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<string>(
                name: "EditorIds",
                table: "Policies",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<byte[]>(
                name: "Permissions",
                table: "PlannedEdits",
                type: "BLOB",
                nullable: true);

            migrationBuilder.AddColumn<byte[]>(
                name: "Programs",
                table: "Observations",
                type: "BLOB",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "CutEntry",
                table: "HostStates",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "PermissionsReadAt",
                table: "HostStates",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "UncutSnapshotId",
                table: "HostStates",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "PlainModeSince",
                table: "Hosts",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "Cause",
                table: "Findings",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "AuthorMakerIds",
                table: "Changes",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<bool>(
                name: "CatchesUp",
                table: "Changes",
                type: "INTEGER",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<int>(
                name: "HostsWithMachineWarnings",
                table: "Changes",
                type: "INTEGER",
                nullable: false,
                defaultValue: 0);

            migrationBuilder.AddColumn<bool>(
                name: "IsApprovalVoid",
                table: "Changes",
                type: "INTEGER",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<bool>(
                name: "IsCatchingUp",
                table: "Changes",
                type: "INTEGER",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<bool>(
                name: "IsGateShut",
                table: "Changes",
                type: "INTEGER",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<bool>(
                name: "IsStandingApproved",
                table: "Changes",
                type: "INTEGER",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<string>(
                name: "LeftOut",
                table: "Changes",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "Routine",
                table: "Changes",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "RoutineDigest",
                table: "Changes",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "RoutineNote",
                table: "Changes",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "Variable",
                table: "Changes",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "CatchUpAt",
                table: "ChangeHosts",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "CheckAt",
                table: "ChangeHosts",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "HostStartedAt",
                table: "ChangeHosts",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "MachineAddress",
                table: "ChangeHosts",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "MachineWarning",
                table: "ChangeHosts",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<int>(
                name: "Place",
                table: "ChangeHosts",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "VerifyAt",
                table: "ChangeHosts",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "MakerIds",
                table: "ApiTokens",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "MendedAt",
                table: "Alarms",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "MendedByChangeId",
                table: "Alarms",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "Mending",
                table: "Alarms",
                type: "TEXT",
                nullable: true);

            migrationBuilder.CreateTable(
                name: "FindingSpans",
                columns: table => new
                {
                    Id = table.Column<long>(type: "INTEGER", nullable: false)
                        .Annotation("Sqlite:Autoincrement", true),
                    HostId = table.Column<long>(type: "INTEGER", nullable: false),
                    Rule = table.Column<string>(type: "TEXT", nullable: false),
                    Subject = table.Column<string>(type: "TEXT", nullable: true),
                    Severity = table.Column<string>(type: "TEXT", nullable: false),
                    OpenedAt = table.Column<long>(type: "INTEGER", nullable: false),
                    OpenedByChangeId = table.Column<long>(type: "INTEGER", nullable: true),
                    ClosedAt = table.Column<long>(type: "INTEGER", nullable: true),
                    Ending = table.Column<string>(type: "TEXT", nullable: true),
                    HoursOpen = table.Column<int>(type: "INTEGER", nullable: true),
                    ChangeId = table.Column<long>(type: "INTEGER", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_FindingSpans", x => x.Id);
                });

            migrationBuilder.CreateTable(
                name: "MailDeliveries",
                columns: table => new
                {
                    Id = table.Column<long>(type: "INTEGER", nullable: false)
                        .Annotation("Sqlite:Autoincrement", true),
                    UserId = table.Column<long>(type: "INTEGER", nullable: false),
                    Document = table.Column<string>(type: "TEXT", nullable: true),
                    DocumentName = table.Column<string>(type: "TEXT", nullable: true),
                    MessageId = table.Column<Guid>(type: "TEXT", nullable: false),
                    Event = table.Column<string>(type: "TEXT", nullable: false),
                    Body = table.Column<string>(type: "TEXT", nullable: false),
                    Sentence = table.Column<string>(type: "TEXT", nullable: true),
                    CreatedAt = table.Column<long>(type: "INTEGER", nullable: false),
                    State = table.Column<string>(type: "TEXT", nullable: false),
                    Attempts = table.Column<int>(type: "INTEGER", nullable: false),
                    NextAttemptAt = table.Column<long>(type: "INTEGER", nullable: true),
                    LastAttemptAt = table.Column<long>(type: "INTEGER", nullable: true),
                    LastResult = table.Column<string>(type: "TEXT", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_MailDeliveries", x => x.Id);
                    table.ForeignKey(
                        name: "FK_MailDeliveries_Users_UserId",
                        column: x => x.UserId,
                        principalTable: "Users",
                        principalColumn: "Id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateTable(
                name: "NewErrors",
                columns: table => new
                {
                    Id = table.Column<long>(type: "INTEGER", nullable: false)
                        .Annotation("Sqlite:Autoincrement", true),
                    ScanId = table.Column<long>(type: "INTEGER", nullable: false),
                    HostId = table.Column<long>(type: "INTEGER", nullable: false),
                    Rule = table.Column<string>(type: "TEXT", nullable: false),
                    Message = table.Column<string>(type: "TEXT", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_NewErrors", x => x.Id);
                    table.ForeignKey(
                        name: "FK_NewErrors_Scans_ScanId",
                        column: x => x.ScanId,
                        principalTable: "Scans",
                        principalColumn: "Id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateTable(
                name: "Routines",
                columns: table => new
                {
                    Id = table.Column<long>(type: "INTEGER", nullable: false)
                        .Annotation("Sqlite:Autoincrement", true),
                    Name = table.Column<string>(type: "TEXT", nullable: false),
                    Terms = table.Column<string>(type: "TEXT", nullable: false),
                    AuthorIds = table.Column<string>(type: "TEXT", nullable: false),
                    Author = table.Column<string>(type: "TEXT", nullable: false),
                    UpdatedAt = table.Column<long>(type: "INTEGER", nullable: false),
                    ApprovedDigest = table.Column<string>(type: "TEXT", nullable: true),
                    ApproverId = table.Column<long>(type: "INTEGER", nullable: true),
                    Approver = table.Column<string>(type: "TEXT", nullable: true),
                    ApprovedAt = table.Column<long>(type: "INTEGER", nullable: true),
                    ApprovalExpiresAt = table.Column<long>(type: "INTEGER", nullable: true),
                    StopReason = table.Column<string>(type: "TEXT", nullable: true),
                    RanAt = table.Column<long>(type: "INTEGER", nullable: true),
                    LeftAlone = table.Column<string>(type: "TEXT", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Routines", x => x.Id);
                });

            migrationBuilder.CreateIndex(
                name: "IX_HostStates_ErrorKind",
                table: "HostStates",
                column: "ErrorKind",
                filter: "\"ErrorKind\" IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_HostStates_ExpandedLength",
                table: "HostStates",
                column: "ExpandedLength");

            migrationBuilder.CreateIndex(
                name: "IX_HostStates_PathHash_ObservationId",
                table: "HostStates",
                columns: new[] { "PathHash", "ObservationId" });

            migrationBuilder.CreateIndex(
                name: "IX_Hosts_RemovedAt",
                table: "Hosts",
                column: "RemovedAt",
                filter: "\"RemovedAt\" IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_Changes_Routine",
                table: "Changes",
                column: "Routine");

            migrationBuilder.CreateIndex(
                name: "IX_ChangeHosts_CatchUpAt",
                table: "ChangeHosts",
                column: "CatchUpAt",
                filter: "\"CatchUpAt\" IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_ChangeHosts_ChangeId_CheckAt",
                table: "ChangeHosts",
                columns: new[] { "ChangeId", "CheckAt" },
                filter: "\"CheckAt\" IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_ChangeHosts_Machine",
                table: "ChangeHosts",
                column: "Machine",
                filter: "\"RollbackAsked\"");

            migrationBuilder.CreateIndex(
                name: "IX_ChangeHosts_VerifyAt",
                table: "ChangeHosts",
                column: "VerifyAt",
                filter: "\"VerifyAt\" IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_Alarms_AcknowledgedAt_MendedAt_HostId",
                table: "Alarms",
                columns: new[] { "AcknowledgedAt", "MendedAt", "HostId" });

            migrationBuilder.CreateIndex(
                name: "IX_FindingSpans_Closed",
                table: "FindingSpans",
                columns: new[] { "Rule", "Ending", "HoursOpen", "ClosedAt", "OpenedAt", "HostId", "ChangeId" },
                filter: "\"ClosedAt\" IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_FindingSpans_HostId",
                table: "FindingSpans",
                column: "HostId",
                filter: "\"ClosedAt\" IS NULL");

            migrationBuilder.CreateIndex(
                name: "IX_FindingSpans_Rule_OpenedAt_HostId_ClosedAt",
                table: "FindingSpans",
                columns: new[] { "Rule", "OpenedAt", "HostId", "ClosedAt" },
                filter: "\"ClosedAt\" IS NULL");

            migrationBuilder.CreateIndex(
                name: "IX_MailDeliveries_State_NextAttemptAt",
                table: "MailDeliveries",
                columns: new[] { "State", "NextAttemptAt" });

            migrationBuilder.CreateIndex(
                name: "IX_MailDeliveries_UserId",
                table: "MailDeliveries",
                column: "UserId");

            migrationBuilder.CreateIndex(
                name: "IX_NewErrors_ScanId",
                table: "NewErrors",
                column: "ScanId");

            migrationBuilder.CreateIndex(
                name: "IX_Routines_Name",
                table: "Routines",
                column: "Name",
                unique: true);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "FindingSpans");

            migrationBuilder.DropTable(
                name: "MailDeliveries");

            migrationBuilder.DropTable(
                name: "NewErrors");

            migrationBuilder.DropTable(
                name: "Routines");

            migrationBuilder.DropIndex(
                name: "IX_HostStates_ErrorKind",
                table: "HostStates");

            migrationBuilder.DropIndex(
                name: "IX_HostStates_ExpandedLength",
                table: "HostStates");

            migrationBuilder.DropIndex(
                name: "IX_HostStates_PathHash_ObservationId",
                table: "HostStates");

            migrationBuilder.DropIndex(
                name: "IX_Hosts_RemovedAt",
                table: "Hosts");

            migrationBuilder.DropIndex(
                name: "IX_Changes_Routine",
                table: "Changes");

            migrationBuilder.DropIndex(
                name: "IX_ChangeHosts_CatchUpAt",
                table: "ChangeHosts");

            migrationBuilder.DropIndex(
                name: "IX_ChangeHosts_ChangeId_CheckAt",
                table: "ChangeHosts");

            migrationBuilder.DropIndex(
                name: "IX_ChangeHosts_Machine",
                table: "ChangeHosts");

            migrationBuilder.DropIndex(
                name: "IX_ChangeHosts_VerifyAt",
                table: "ChangeHosts");

            migrationBuilder.DropIndex(
                name: "IX_Alarms_AcknowledgedAt_MendedAt_HostId",
                table: "Alarms");

            migrationBuilder.DropColumn(
                name: "Format",
                table: "Webhooks");

            migrationBuilder.DropColumn(
                name: "Sentence",
                table: "WebhookDeliveries");

            migrationBuilder.DropColumn(
                name: "ApprovesAlone",
                table: "Users");

            migrationBuilder.DropColumn(
                name: "MailAddress",
                table: "Users");

            migrationBuilder.DropColumn(
                name: "MailEvents",
                table: "Users");

            migrationBuilder.DropColumn(
                name: "NewExternalId",
                table: "Users");

            migrationBuilder.DropColumn(
                name: "NewExternalIdSeenAt",
                table: "Users");

            migrationBuilder.DropColumn(
                name: "IsFollowedUp",
                table: "Scans");

            migrationBuilder.DropColumn(
                name: "IsFull",
                table: "Scans");

            migrationBuilder.DropColumn(
                name: "EditorIds",
                table: "Policies");

            migrationBuilder.DropColumn(
                name: "Permissions",
                table: "PlannedEdits");

            migrationBuilder.DropColumn(
                name: "Programs",
                table: "Observations");

            migrationBuilder.DropColumn(
                name: "CutEntry",
                table: "HostStates");

            migrationBuilder.DropColumn(
                name: "PermissionsReadAt",
                table: "HostStates");

            migrationBuilder.DropColumn(
                name: "UncutSnapshotId",
                table: "HostStates");

            migrationBuilder.DropColumn(
                name: "PlainModeSince",
                table: "Hosts");

            migrationBuilder.DropColumn(
                name: "Cause",
                table: "Findings");

            migrationBuilder.DropColumn(
                name: "AuthorMakerIds",
                table: "Changes");

            migrationBuilder.DropColumn(
                name: "CatchesUp",
                table: "Changes");

            migrationBuilder.DropColumn(
                name: "HostsWithMachineWarnings",
                table: "Changes");

            migrationBuilder.DropColumn(
                name: "IsApprovalVoid",
                table: "Changes");

            migrationBuilder.DropColumn(
                name: "IsCatchingUp",
                table: "Changes");

            migrationBuilder.DropColumn(
                name: "IsGateShut",
                table: "Changes");

            migrationBuilder.DropColumn(
                name: "IsStandingApproved",
                table: "Changes");

            migrationBuilder.DropColumn(
                name: "LeftOut",
                table: "Changes");

            migrationBuilder.DropColumn(
                name: "Routine",
                table: "Changes");

            migrationBuilder.DropColumn(
                name: "RoutineDigest",
                table: "Changes");

            migrationBuilder.DropColumn(
                name: "RoutineNote",
                table: "Changes");

            migrationBuilder.DropColumn(
                name: "Variable",
                table: "Changes");

            migrationBuilder.DropColumn(
                name: "CatchUpAt",
                table: "ChangeHosts");

            migrationBuilder.DropColumn(
                name: "CheckAt",
                table: "ChangeHosts");

            migrationBuilder.DropColumn(
                name: "HostStartedAt",
                table: "ChangeHosts");

            migrationBuilder.DropColumn(
                name: "MachineAddress",
                table: "ChangeHosts");

            migrationBuilder.DropColumn(
                name: "MachineWarning",
                table: "ChangeHosts");

            migrationBuilder.DropColumn(
                name: "Place",
                table: "ChangeHosts");

            migrationBuilder.DropColumn(
                name: "VerifyAt",
                table: "ChangeHosts");

            migrationBuilder.DropColumn(
                name: "MakerIds",
                table: "ApiTokens");

            migrationBuilder.DropColumn(
                name: "MendedAt",
                table: "Alarms");

            migrationBuilder.DropColumn(
                name: "MendedByChangeId",
                table: "Alarms");

            migrationBuilder.DropColumn(
                name: "Mending",
                table: "Alarms");

            migrationBuilder.CreateIndex(
                name: "IX_Alarms_AcknowledgedAt",
                table: "Alarms",
                column: "AcknowledgedAt");
        }
    }
}
