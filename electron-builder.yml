appId: app.weighbridge.desktop
productName: Weighbridge
icon: app/icons/icon.png
publish: null

directories:
  # Otherwise electron-builder takes app/ for the folder to pack.
  app: .
  buildResources: app/icons
  output: release

# Every package that the app uses is bundled into dist/.
files:
  - dist
  - LICENSE
asar: true
npmRebuild: false

# The default AppImage runtime needs libfuse2, which Ubuntu 24.04 does not install. This one is linked statically.
toolsets:
  appimage: 1.0.3

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  # Setting the fuses breaks the signature, and the build of a pull request is not signed afterwards.
  resetAdHocDarwinSignature: true

fileAssociations:
  - ext: weighbridge
    name: Weighbridge.Project
    description: Weighbridge project
    mimeType: application/x-weighbridge
    role: Editor
    rank: Owner

win:
  target: [nsis, portable]
nsis:
  oneClick: true
  perMachine: false
  packElevateHelper: false
  artifactName: Weighbridge-${version}-setup.${ext}
portable:
  requestExecutionLevel: user
  # A folder for each start, so that a second does not delete the files of the first. electron-builder's manual says
  # false for that, but its NsisTarget gives it only for true.
  unpackDirName: true
  artifactName: Weighbridge-${version}-portable.${ext}

mac:
  target:
    - target: dmg
      arch: [arm64, x64]
  category: public.app-category.business
  # An ad hoc signature, without which Apple silicon runs nothing. With a certificate, remove these two lines.
  identity: "-"
  hardenedRuntime: false

linux:
  target: [AppImage, deb]
  category: Office
  syncDesktopName: true
  maintainer: The Weighbridge maintainers <maintainers@weighbridge.invalid>

# A deb must name a maintainer's address and a home page. The project has neither, so both are reserved names.
extraMetadata:
  homepage: https://weighbridge.invalid
