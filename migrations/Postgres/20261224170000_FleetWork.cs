using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace PathFleet.Migrations.Postgres
{
    /// <inheritdoc />
    public partial class FleetWork : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "NewExternalId",
                table: "Users",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<DateTimeOffset>(
                name: "NewExternalIdSeenAt",
                table: "Users",
                type: "timestamp with time zone",
                nullable: true);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropColumn(
                name: "NewExternalId",
                table: "Users");

            migrationBuilder.DropColumn(
                name: "NewExternalIdSeenAt",
                table: "Users");
        }
    }
}
