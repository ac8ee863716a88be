"""Reads PATH with python3-winrm, then looks up, lists and reads the ACL of each folder; prints the files found and the seconds taken."""
import re
import sys
import time
from xml.etree import ElementTree

import winrm
import xmltodict
from impacket import ntlm

WMI = 'http://schemas.microsoft.com/wbem/wsman/1/wmi/root/cimv2/'
ENUMERATION = 'http://schemas.xmlsoap.org/ws/2004/09/enumeration/'
WQL = 'http://schemas.microsoft.com/wbem/wsman/1/WQL'

url, user, password = sys.argv[1:]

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


def read_acl(folder):
    setting = 'Win32_LogicalFileSecuritySetting'
    body = {'p:GetSecurityDescriptor_INPUT': {'@xmlns:p': WMI + setting}}
    send(setting, f'{WMI}{setting}/GetSecurityDescriptor', body, {'@Name': 'Path', '#text': folder})


def count_files(folder):
    escaped = folder.replace('\\', '\\\\')
    if not list(query(f"SELECT Name FROM Win32_Directory WHERE Name = '{escaped}'")):
        return 0
    read_acl(folder)
    return len(list(query(f"SELECT Name FROM CIM_DataFile WHERE Drive = '{escaped[:2]}' AND Path = '{escaped[2:]}\\\\'")))


[path] = query("SELECT VariableValue FROM Win32_Environment WHERE UserName = '<SYSTEM>' AND Name = 'Path'")
entries = re.sub('(?i)%SystemRoot%', r'C:\\Windows', path).split(';')
print(sum(count_files(entry.rstrip('\\')) for entry in entries), time.monotonic() - started)
