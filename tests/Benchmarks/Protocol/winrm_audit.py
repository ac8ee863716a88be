"""Audits a host with python3-winrm, one message after another; prints the files found and the seconds taken.

It reads PATH, looks up and lists each folder, and reads the ACLs of those, of the folders above them, and of some programs.
"""
import re
import sys
import time
from pathlib import PureWindowsPath
from xml.etree import ElementTree

import winrm
import xmltodict
from impacket import ntlm

WMI = 'http://schemas.microsoft.com/wbem/wsman/1/wmi/root/cimv2/'
ENUMERATION = 'http://schemas.xmlsoap.org/ws/2004/09/enumeration/'
WQL = 'http://schemas.microsoft.com/wbem/wsman/1/WQL'

url, user, password, programs_to_check = sys.argv[1:]

# OpenSSL 3 has dropped the MD4 that its NTLM library asks for, so the password is given as its hashes.
hashes = f'{"0" * 32}:{ntlm.compute_nthash(password).hex()}'
started = time.monotonic()
client = winrm.Protocol(url, transport='ntlm', username=user, password=hashes, message_encryption='always')


def send(resource, action, body, selector=None):
    request = client._get_soap_header(resource_uri=WMI + resource, action=action)
    if selector:
        request['env:Header']['w:SelectorSet'] = {'w:Selector': selector}
    request['env:Body'] = body
    return ElementTree.fromstring(client.send_message(xmltodict.unparse({'env:Envelope': request})))


def query(wql):
    options = {'w:OptimizeEnumeration': None, 'w:MaxElements': 32000, 'w:Filter': {'@Dialect': WQL, '#text': wql}}
    reply = send('*', ENUMERATION + 'Enumerate', {'n:Enumerate': options})
    while True:
        yield from (row[0].text for row in reply.iterfind('.//{*}XmlFragment'))
        if reply.find('.//{*}EndOfSequence') is not None:
            return
        context = reply.find('.//{*}EnumerationContext').text
        reply = send('*', ENUMERATION + 'Pull', {'n:Pull': {'n:EnumerationContext': context, 'n:MaxElements': 32000}})


def read_acl(place):
    setting = 'Win32_LogicalFileSecuritySetting'
    body = {'p:GetSecurityDescriptor_INPUT': {'@xmlns:p': WMI + setting}}
    send(setting, f'{WMI}{setting}/GetSecurityDescriptor', body, {'@Name': 'Path', '#text': place})


def list_files(folder):
    escaped = folder.replace('\\', '\\\\')
    return list(query(f"SELECT Name FROM CIM_DataFile WHERE Drive = '{escaped[:2]}' AND Path = '{escaped[2:]}\\\\'"))


def exists(folder):
    escaped = folder.replace('\\', '\\\\')
    return bool(list(query(f"SELECT Name FROM Win32_Directory WHERE Name = '{escaped}'")))


[path] = query("SELECT VariableValue FROM Win32_Environment WHERE UserName = '<SYSTEM>' AND Name = 'Path'")
entries = [PureWindowsPath(entry) for entry in re.sub('(?i)%SystemRoot%', r'C:\\Windows', path).split(';')]
folders = [entry for entry in entries if exists(str(entry))]
files = [file for folder in folders for file in list_files(str(folder))]
programs = [file for file in files if not file.startswith('c:\\windows')][:int(programs_to_check)]
for place in {*folders, *(above for folder in folders for above in folder.parents), *programs}:
    read_acl(str(place))
print(len(files), time.monotonic() - started)
